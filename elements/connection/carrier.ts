/**
 * How a page reaches its server. Nearly every page can use the platform's WebSocket, on which Engine.IO
 * is three packet types. The library that does long-polling is loaded only where that fails.
 */

import type { Carrier, CarrierEvents, Carry } from '../../shared/client/socket-link.js';
import { MESSAGE, OPEN, PING, PONG } from '../../shared/wire/packet.js';

export function browserCarrier(): Carry {
  /** Whether the last WebSocket was given up while it was opening. A proxy may be swallowing them. */
  let stalled = false;

  return (endpoint, greeting, events) => {
    let carrier: Carrier | undefined;
    let closed = false;
    const poll = async (): Promise<void> => {
      stalled = false;
      // Chromium never repeats an import that has failed, so none is tried during an outage.
      const { ok } = await fetch(`${endpoint}/client.js`, { method: 'HEAD' });
      if (!ok) return events.close();
      const { engine } = await import('../../shared/client/engine.js');
      if (!closed) carrier = engine({ transports: ['polling', 'websocket'] })(endpoint, greeting, events);
    };
    const fallBack = (): void => void poll().catch(events.close);

    try {
      if (!stalled) {
        stalled = true;
        carrier = openWebSocket(endpoint, greeting, {
          message(packet) {
            stalled = false;
            events.message(packet);
          },
          close: () => (stalled ? fallBack() : events.close()),
        });
      }
    } catch {
      // The page has no WebSocket, or may not open this one.
    }
    if (!carrier) fallBack();
    return {
      polls: () => carrier?.polls() ?? true,
      send: (packet) => carrier?.send(packet),
      close() {
        closed = true;
        carrier?.close();
      },
    };
  };
}

function openWebSocket(endpoint: string, greeting: string, events: CarrierEvents): Carrier {
  const socket = new WebSocket(`ws${endpoint.slice(4)}/socket.io/?EIO=4&transport=websocket`);
  let silenceMs: number;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const isOpen = (): boolean => socket.readyState === socket.OPEN;
  const send = (packet: string): void => void (isOpen() && socket.send(MESSAGE + packet));
  const close = (): void => {
    socket.onmessage = socket.onclose = null;
    removeEventListener('offline', end);
    clearTimeout(timer);
    socket.close();
  };
  // A socket that has lost its network can take minutes to say so.
  const end = (): void => (close(), events.close());

  if (!socket.url.includes('//localhost')) addEventListener('offline', end);
  socket.onclose = end;
  socket.onmessage = ({ data }: MessageEvent<string>) => {
    const [type, payload] = [data[0], data.slice(1)];
    if (type === MESSAGE) return events.message(payload);
    if (type === PING) socket.send(PONG);
    else if (type === OPEN) {
      const { pingInterval, pingTimeout } = JSON.parse(payload) as Record<string, number>;
      silenceMs = pingInterval! + pingTimeout!;
      send(greeting);
    }
    clearTimeout(timer);
    timer = setTimeout(end, silenceMs);
  };
  return { polls: () => !isOpen(), send, close };
}
