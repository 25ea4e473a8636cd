// Colyseus with a room for each client, no timers, and each patch sent at once.
import { createServer } from 'node:http';
import { Room, Server } from '@colyseus/core';
import { schema } from '@colyseus/schema';
import { WebSocketTransport } from '@colyseus/ws-transport';
import { Client } from 'colyseus.js';

const keysOf = (components) => Array.from({ length: components }, (_, at) => `count${at}`);

export async function serve({ components = 1, layout }) {
  const keys = layout === 'form' ? [] : keysOf(components);
  const State = schema(Object.fromEntries(keys.map((key) => [key, 'number'])));
  const rooms = new Set();

  class Counters extends Room {
    onCreate() {
      rooms.add(this);
      this.patchRate = null;
      if (!keys.length) return;
      this.state = Object.assign(new State(), Object.fromEntries(keys.map((key) => [key, 0])));
      this.onMessage('add', (_, { step }) => {
        this.state.count0 += step;
        this.broadcastPatch();
      });
      this.onMessage('addToAll', (_, { step, last }) => {
        for (const key of keys) this.state[key] += step;
        if (last) this.broadcastPatch();
      });
    }
  }

  const http = createServer();
  const server = new Server({
    greet: false,
    gracefullyShutdown: false,
    transport: new WebSocketTransport({ server: http }),
  });
  server.define('counters', Counters);
  await server.listen(0, '127.0.0.1');
  return {
    url: `ws://127.0.0.1:${http.address().port}`,
    share(count) {
      for (const room of rooms) {
        room.state.count0 = count;
        room.broadcastPatch();
      }
    },
  };
}

export async function connect(url, onChange, { components = 1, layout } = {}) {
  const room = await new Client(url).create('counters');
  const keys = keysOf(components);
  if (layout !== 'form') await new Promise((resolve) => room.onStateChange.once(resolve));
  room.onStateChange(onChange);
  return {
    counts: () => keys.map((key) => room.state[key]),
    add: () => room.send('add', { step: 1 }),
    addToAll: (last) => room.send('addToAll', last ? { step: 1, last } : { step: 1 }),
    close: () => room.leave(),
  };
}
