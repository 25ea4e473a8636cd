import type { Socket } from 'socket.io';
import type { Goodbye, Hello, Welcome } from '../../shared/wire/protocol.js';
import type { Gateway } from '../session/gateway.js';
import type { Link, LinkListener } from '../session/link.js';

/** Socket.IO spreads an event's arguments over the stack, which half a million would overflow. */
const MAX_ARGUMENTS = 64;

/** A link on one Socket.IO socket. How it hangs up depends on whose connection that socket is on. */
export abstract class SocketLink implements Link {
  #listener: LinkListener | undefined;
  #ended = false;

  constructor(protected readonly socket: Socket) {
    socket.use((event, next) => this.#receive(event) || next()).on('disconnect', () => this.#closed());
  }

  /** Gives the page's hello to the app. */
  knock(gateway: Gateway): void {
    const { socket } = this;
    const { auth, headers } = socket.handshake;
    this.#listener = gateway.accept(this, auth as Partial<Hello>, headers, socket);
  }

  welcome(welcome: Welcome): void {
    const { server, name } = this.socket.nsp;
    // A larger message would close the connection. Each packet also carries its namespace, and a comma.
    const most = Math.min(welcome.messageBytes, server.engine.opts.maxHttpBufferSize!);
    this.socket.emit('welcome', { ...welcome, messageBytes: most - (name === '/' ? 0 : name.length + 1) });
  }

  write(frame: string): void {
    if (!this.#ended) this.socket.emit(...(JSON.parse(frame) as [string, ...unknown[]]));
  }

  end(goodbye?: Goodbye): void {
    if (this.#ended) return;
    this.#ended = true;
    this.hangUp(goodbye);
    this.#closed();
  }

  protected abstract hangUp(goodbye: Goodbye | undefined): void;

  /** @returns Whether the event was Liitin's to deal with. */
  #receive(event: unknown[]): boolean {
    const [name] = event;
    if (event.length > MAX_ARGUMENTS) this.end();
    else if (name === 'bye') this.socket.disconnect();
    else if (name === 'leave') this.#listener?.closed(true);
    else if (name !== 'm') return false;
    // The channel acknowledges frames. A page that wants Socket.IO to is no Liitin client.
    else if (typeof event.at(-1) === 'function') this.end();
    else this.#listener?.frame(event.slice(1));
    return true;
  }

  #closed(): void {
    const listener = this.#listener;
    this.#ended = true;
    this.#listener = undefined;
    listener?.closed(false);
  }
}
