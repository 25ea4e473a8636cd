import { Manager, type ManagerOptions, type Socket } from 'socket.io-client';
import { NO_NAMESPACE, OWN_ROUTE, type Frame, type Goodbye, type SocketRoute } from '../wire/protocol.js';
import type { Dial, LinkEvents } from './link.js';

/**
 * Links to the app at `endpoint`, an absolute URL with no slash at its end, each on a connection of its own.
 * Socket.IO's reconnection and buffering are off: the dialer and the channel do those jobs with stronger guarantees.
 */
export function dialSocket(endpoint: string, options?: Partial<ManagerOptions>, route = OWN_ROUTE): Dial {
  /** Whether the last connection was given up while it was opening. A proxy may be swallowing WebSockets. */
  let stalled = false;

  return (hello, events) => {
    let socket: Socket;
    let closed = false;
    let { secret } = hello;
    const open = (): void => {
      const { origin, pathname } = new URL(route.path, `${endpoint}/`);
      const manager = new Manager(origin, {
        path: pathname,
        transports: stalled ? ['polling', 'websocket'] : ['websocket', 'polling'],
        tryAllTransports: true,
        reconnection: false,
        ...options,
      }).on('open', () => (stalled = false));
      stalled = !stalled;
      socket = manager
        .socket(route.namespace, { auth: { ...hello, endpoint } })
        .on('welcome', (welcome) => ({ secret } = welcome))
        .on('connect_error', async (error) => {
          const goodbye = refusalOf(socket, error);
          const tried = route;
          stalled = false;
          socket.off().disconnect();
          if (!goodbye) route = (await findRoute(endpoint, options?.extraHeaders)) ?? route;
          if (closed) return;
          if (route.path + route.namespace === tried.path + tried.namespace) events.end(goodbye);
          else open();
        });
      listen(socket, events);
    };

    open();
    return {
      write: (frame) => write(socket, frame),
      leave: () => leave(socket, endpoint, secret),
      close() {
        closed = true;
        socket.off().disconnect();
      },
    };
  };
}

/** Asks an app where its sockets are. One that does not know the question has its own server. */
export function findRoute(
  endpoint: string,
  headers?: Record<string, string>,
): Promise<SocketRoute | undefined> {
  return fetch(`${endpoint}/socket.json`, { headers })
    .then((response) => (response.status === 404 ? OWN_ROUTE : (response.json() as Promise<SocketRoute>)))
    .then((route) => (route.namespace ? route : undefined))
    .catch(() => undefined);
}

/** What a `connect_error` means, if it is the word of the application's middleware and no fault on the way. */
export function refusalOf(socket: Socket, { message }: Error): Goodbye | undefined {
  if (socket.active || message === NO_NAMESPACE) return undefined;
  return { failure: ['unauthorized', message], retry: false };
}

export function listen(socket: Socket, events: LinkEvents): void {
  socket
    .on('welcome', events.welcome)
    .on('m', (...frame: Frame) => events.frame(frame))
    .on('goodbye', events.end)
    .on('disconnect', () => events.end());
}

export function write(socket: Socket, frame: string): void {
  socket.emit(...(JSON.parse(frame) as [string, ...unknown[]]));
}

export function leave(socket: Socket, endpoint: string, secret: string | undefined): void {
  // A closing page's polling requests are cancelled, unless they are marked to outlive it.
  if (secret && !(socket.connected && socket.io.engine.transport.name === 'websocket'))
    fetch(`${endpoint}/leave`, { method: 'POST', body: secret, keepalive: true }).catch(() => {});
  socket.emit('leave');
}
