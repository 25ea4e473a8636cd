import { Socket, type SocketOptions } from 'engine.io-client';
import type { Carry } from './socket-link.js';

/** Carries packets with Socket.IO's own transport library, which has long-polling and runs in Node.js too. */
export function engine(options: Partial<SocketOptions>): Carry {
  return (endpoint, greeting, events) => {
    const { origin, pathname } = new URL(`${endpoint}/socket.io/`);
    const socket = new Socket(origin, { ...options, path: pathname, tryAllTransports: true });
    socket.write(greeting).on('message', events.message).on('close', events.close);
    return {
      polls: () => socket.transport?.name !== 'websocket',
      send: (packet) => void socket.write(packet),
      close() {
        // It would wait for these to be sent, which on a link that never opened is for ever.
        socket.writeBuffer.length = 0;
        socket.close();
      },
    };
  };
}
