import type { IncomingHttpHeaders } from 'node:http';
import type { Socket } from 'socket.io';
import type { Dial } from '../../shared/client/link.js';
import type { Frame } from '../../shared/wire/protocol.js';
import type { App } from '../app.js';
import type { LinkListener } from '../session/link.js';

/** Links to an app in this process. All that crosses is JSON and arrives in a later task, as over a socket. */
export function dialDirect(app: App, headers: IncomingHttpHeaders, socket?: object): Dial {
  const parse = (json: string): Frame => (JSON.parse(json) as unknown[]).slice(1) as Frame;
  return (hello, events) => {
    let listener: LinkListener | undefined;
    setImmediate(() => {
      // Unlike a server on a port, this one cannot come back.
      if (app.gateway.closed) return events.end({ failure: ['closed', 'The app is closed.'], retry: false });
      listener = app.gateway.accept(
        {
          welcome: (welcome) => void setImmediate(events.welcome, welcome),
          write: (frame) => void setImmediate(events.frame, parse(frame)),
          end: (goodbye) => void setImmediate(events.end, goodbye),
        },
        { ...hello, endpoint: app.address?.endpoint },
        headers,
        socket as Socket | undefined,
      );
    });
    return {
      write: (frame) => void setImmediate(() => listener?.frame(parse(frame))),
      leave: () => void setImmediate(() => listener?.closed(true)),
      close: () => void setImmediate(() => listener?.closed(false)),
    };
  };
}
