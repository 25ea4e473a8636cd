import { Socket, type SocketOptions } from 'engine.io-client';
import type { Frame, Goodbye, Welcome } from '../protocol.js';
import type { Dial } from './link.js';

// The two Socket.IO packet types in use.
const CONNECT = '0';
const EVENT = '2';

/**
 * Links over Socket.IO to the app at `endpoint`, an absolute URL with no slash at its end.
 *
 * This is the stock protocol on Socket.IO's own transport layer. What `socket.io-client` adds to that
 * layer (reconnection, buffering, acknowledgements) would all have to be switched off, as the dialer
 * and the channel do those jobs with stronger guarantees, and it weighs 4 kB.
 */
export function dialSocket(endpoint: string, options?: Partial<SocketOptions>): Dial {
  const { origin, pathname } = new URL(`${endpoint}/socket.io/`);
  return (hello, events, attempt) => {
    let { secret } = hello;
    const socket = new Socket(origin, {
      ...options,
      path: pathname,
      // A proxy that refuses WebSocket fails over at once. One that swallows it needs the other order.
      transports: attempt % 2 ? ['polling', 'websocket'] : ['websocket', 'polling'],
      tryAllTransports: true,
    });
    const write = (event: string): void => void socket.write(EVENT + event);

    socket.write(CONNECT + JSON.stringify({ ...hello, endpoint }));
    socket.on('close', () => events.end());
    socket.on('message', (packet: string) => {
      if (packet[0] !== EVENT) return;
      const [event, ...args] = JSON.parse(packet.slice(1)) as [string, ...unknown[]];
      if (event === 'm') events.frame(args as Frame);
      else if (event === 'goodbye') events.end(args[0] as Goodbye);
      else if (event === 'welcome') {
        ({ secret } = args[0] as Welcome);
        events.welcome(args[0] as Welcome);
      }
    });

    return {
      write,
      leave() {
        // A closing page's polling requests are cancelled, unless they are marked to outlive it.
        if (secret && socket.transport?.name !== 'websocket') {
          fetch(`${endpoint}/leave`, { method: 'POST', body: secret, keepalive: true }).catch(() => {});
        }
        write('["leave"]');
      },
      close() {
        // It would wait for these to be sent, which on a link that never opened is for ever.
        socket.writeBuffer.length = 0;
        socket.close();
      },
    };
  };
}
