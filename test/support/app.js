import { Component, createApp } from 'liitin/server';
import { openUi } from 'liitin/testing';
import { probe } from './probe.js';

export class Probe extends Component(probe) {
  /** @param run Handles the call of that name. */
  constructor(init, run = () => {}) {
    super(init);
    this.registerRpc({
      add: ({ step }) => (this.count += step),
      echo: (value) => value,
      run: run.bind(this),
    });
  }
}

/** An app that closes with the test. `errors` has what reached `onError`, and `uis` every UI. */
export function startApp(t, ui, options) {
  const [errors, uis] = [[], []];
  const app = createApp({
    onError: (error) => errors.push(error),
    ...options,
    ui: (own) => (uis.push(own), ui(own)),
  });
  t.after(() => app.close({ drainMs: 0 }));
  return Object.assign(app, { errors, uis });
}

export async function open(t, target, options) {
  const page = await openUi(target, options);
  t.after(() => page.close());
  return page;
}

/** Exposes one component, and subscribes to it. */
export async function show(t, component, options) {
  const app = startApp(t, (ui) => ui.expose('it', component), options);
  const page = await open(t, app);
  return { app, page, handle: await page.subscribe('it') };
}

/** Collects the messages that a page applies from now on, without those that only answer. */
export function recordMessages(page) {
  const { tree } = page.client;
  const messages = [];
  let current = [];
  const { apply, commit } = tree;
  tree.apply = (operation) => (current.push(structuredClone(operation)), apply.call(tree, operation));
  tree.commit = () => {
    if (current.length) messages.push(current);
    current = [];
    commit.call(tree);
  };
  return messages;
}

/** What an app holds, without its counters. */
export function census(app) {
  const { uis, components } = app.stats();
  return { uis, components };
}
