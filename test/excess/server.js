// An app with default limits and one of everything that a page can load. It is run under a heap cap.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { Component, createApp, Grid, Label, TextArea, TextField, VerticalLayout } from 'liitin/server';
import { componentContract } from 'liitin/shared';
import * as v from 'valibot';
import { Probe } from '../support/app.js';

const rows = Array.from({ length: 100_000 }, (_, id) => ({ id, name: `Customer ${(id * 7919) % 100_003}` }));
const form = () => new VerticalLayout().add(...Array.from({ length: 300 }, () => new TextField()));
const numbers = componentContract({ tag: 'x-numbers', serverRpc: { take: v.array(v.number()) } });

let gate = Promise.resolve();
let openGate;
const errors = [];

const app = createApp({
  onError: (error) => errors.push(error.message),
  authenticate: ({ token }) => (token?.startsWith('slow') ? gate : undefined),
  ui(ui) {
    ui.expose('form', form);
    ui.expose('area', () => new TextArea());
    ui.expose('chat', () => {
      const field = new TextField();
      field.on('enter', () => (field.value = ''));
      return field;
    });
    ui.expose('grid', () => {
      const columns = [{ key: 'name', sortable: true }];
      return new Grid({ rows, columns, rowKey: 'id', selectionMode: 'multiple' });
    });
    ui.expose('probe', () => new Probe({}, (value) => gate.then(() => void value)));
    ui.expose('keeper', () => new Probe({}, async (text) => (await ui.persistent('draft', '')).set(text)));
    ui.expose('slow', v.unknown(), (params) => gate.then(() => new Label({ text: typeof params })));
    ui.expose('long', () => new Label({ text: 'x'.repeat(3_000_000) }));
    ui.expose('numbers', () => {
      const component = new (Component(numbers))();
      component.registerRpc({ take() {} });
      return component;
    });
  },
});

const delay = monitorEventLoopDelay({ resolution: 1 });
const server = createServer(({ url }, response) => {
  if (url === '/hold') gate = new Promise((resolve) => (openGate = resolve));
  if (url === '/release') openGate();
  response.end(JSON.stringify({ ...app.stats(), reported: errors, stallMs: delay.max / 1e6 }));
});
app.attach(server);
await once(server.listen(0, '127.0.0.1'), 'listening');
delay.enable();
console.log(`http://127.0.0.1:${server.address().port}`);
