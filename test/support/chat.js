import { once } from 'node:events';
import express from 'express';
import session from 'express-session';
import { Button, Label, LiitinError, TextField, VerticalLayout } from 'liitin/server';
import { Server } from 'socket.io';
import { startApp } from './app.js';

/** An Express application with sessions and a Socket.IO server of its own, whose `/chat` echoes. */
export async function startChat(t, ioOptions) {
  const web = express();
  const sessions = session({ secret: 'for tests', resave: false, saveUninitialized: false });
  web.use(sessions).get('/sign-in/:name', (request, response) => {
    request.session.user = { id: request.params.name };
    response.redirect('/');
  });
  const server = web.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const io = new Server(server, ioOptions);
  io.engine.use(sessions);
  io.of('/chat').on('connection', (socket) => socket.on('say', (text, reply) => reply(`Heard ${text}`)));
  t.after(() => (server.closeAllConnections(), io.close()));

  const url = `http://127.0.0.1:${server.address().port}`;
  const chat = { web, server, io, url, endpoint: `${url}/liitin`, clicks: 0 };
  chat.signIn = async (name) => {
    const { headers } = await fetch(`${url}/sign-in/${name}`, { redirect: 'manual' });
    return { cookie: headers.get('set-cookie').split(';')[0] };
  };
  chat.addApp = (options) => {
    const authenticate = ({ socket }) => {
      const { user } = socket.request.session;
      if (!user) throw new LiitinError('unauthorized', 'Sign in first.');
      return user;
    };
    const ui = (own) => {
      const [text, count] = [new TextField({ caption: 'Text' }), new Button({ caption: 'Count' })];
      count.on('click', () => chat.clicks++);
      own.expose('it', new VerticalLayout().add(new Label({ text: `Hello ${own.user.id}` }), text, count));
      chat.text = text;
    };
    return startApp(t, ui, { authenticate, ...options }).attach(server, { io });
  };
  return chat;
}
