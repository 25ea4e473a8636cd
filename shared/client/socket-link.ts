import { CONNECT, EVENT } from '../wire/packet.js';
import type { Frame, Goodbye, Welcome } from '../wire/protocol.js';
import type { Dial } from './link.js';

/** One Engine.IO connection: the layer beneath Socket.IO, which carries its packets. */
export interface Carrier {
  /** Whether it is on long-polling now, or not open. */
  polls(): boolean;
  send(packet: string): void;
  close(): void;
}

export interface CarrierEvents {
  message(packet: string): void;
  close(): void;
}

/** Opens a carrier to an app, and sends `greeting` as soon as it can. No event fires before it returns. */
export type Carry = (endpoint: string, greeting: string, events: CarrierEvents) => Carrier;

/**
 * Links over the stock Socket.IO protocol to the app at `endpoint`, an absolute URL with no slash at its end.
 *
 * What `socket.io-client` adds to a carrier (reconnection, buffering, acknowledgements) would all have to
 * be switched off, as the dialer and the channel do those jobs with stronger guarantees.
 */
export function dialSocket(endpoint: string, carry: Carry): Dial {
  return (hello, events) => {
    let { secret } = hello;
    const carrier = carry(endpoint, CONNECT + JSON.stringify({ ...hello, endpoint }), {
      close: () => events.end(),
      message(packet) {
        if (packet[0] !== EVENT) return;
        const [event, ...args] = JSON.parse(packet.slice(1)) as [string, ...unknown[]];
        if (event === 'm') events.frame(args as Frame);
        else if (event === 'goodbye') events.end(args[0] as Goodbye);
        else if (event === 'welcome') {
          ({ secret } = args[0] as Welcome);
          events.welcome(args[0] as Welcome);
        }
      },
    });
    const write = (event: string): void => carrier.send(EVENT + event);

    return {
      write,
      leave() {
        // A closing page's polling requests are cancelled, unless they are marked to outlive it.
        if (secret && carrier.polls()) {
          fetch(`${endpoint}/leave`, { method: 'POST', body: secret, keepalive: true }).catch(() => {});
        }
        write('["leave"]');
      },
      close: () => carrier.close(),
    };
  };
}
