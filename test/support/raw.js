import { io } from 'socket.io-client';
import { until } from './until.js';

/** The stock Socket.IO client, speaking docs/protocol.md by hand, and free to break it. */
export async function rawClient(t, url, auth, options) {
  const socket = io(url, {
    path: '/liitin/socket.io/',
    transports: ['websocket'],
    reconnection: false,
    forceNew: true,
    auth: { version: 1, received: 0, issued: 0, ...auth },
    ...options,
  });
  t.after(() => socket.disconnect());
  const raw = { socket, operations: [], frames: [], sent: 0, received: 0, closed: false };
  socket.on('welcome', (welcome) => (raw.welcome = welcome));
  socket.on('goodbye', (goodbye) => (raw.goodbye = goodbye));
  socket.on('disconnect', () => (raw.closed = true)).on('connect_error', () => (raw.closed = true));
  socket.on('m', (...frame) => {
    raw.frames.push(frame);
    if (frame[0]) raw.received = frame[0];
    if (Array.isArray(frame[2])) raw.operations.push(...frame[2]);
  });
  /** Sends a message that is JSON text already. */
  raw.sendText = (json) => socket.io.engine.write(`2["m",${++raw.sent},${raw.received},${json}]`);
  raw.send = (...operations) => raw.sendText(JSON.stringify(operations));
  raw.reply = (id) => until(() => raw.operations.find(([op, to]) => (op === 2 || op === 3) && to === id));
  raw.ask = (operation) => (raw.send(operation), raw.reply(operation[1]));
  await until(() => raw.welcome || raw.closed);
  return raw;
}
