// The floor on Liitin's transport: a hand-written handler with no checks, and one emit for each change.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Server } from 'socket.io';
import { io } from 'socket.io-client';

export async function serve({ components = 1 }) {
  const http = createServer();
  const server = new Server(http).on('connection', (socket) => {
    const counts = Array(components).fill(0);
    socket.on('add', ({ step }) => socket.emit('count', 0, (counts[0] += step)));
    socket.on('addToAll', ({ step }) =>
      counts.forEach((_, at) => socket.emit('count', at, (counts[at] += step))),
    );
  });
  await once(http.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${http.address().port}`,
    share: (count) => void server.emit('count', 0, count),
  };
}

export async function connect(url, onChange, { components = 1 } = {}) {
  const socket = io(url, { transports: ['websocket'], forceNew: true });
  const counts = Array(components).fill(0);
  socket.on('count', (at, count) => ((counts[at] = count), onChange()));
  await once(socket, 'connect');
  return {
    counts: () => counts,
    add: () => socket.emit('add', { step: 1 }),
    addToAll: () => socket.emit('addToAll', { step: 1 }),
    close: () => socket.close(),
  };
}
