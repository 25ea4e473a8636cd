import * as liitin from 'liitin/server';
import * as shared from 'liitin/shared';
import * as v from 'valibot';
import { Probe } from '../../support/app.js';
import { codeField } from '../../support/code-field.js';
import { badge } from '../../support/probe.js';

class CodeField extends liitin.Component(codeField) {}

/** For each page, by its token: the UI, and whatever its tests keep on the server. */
const contexts = new Map();

export const app = liitin.createApp({
  authenticate: ({ token }) => token,
  onError: (error, { ui }) => contexts.get(ui?.user)?.errors.push(String(error)),
  ui(ui) {
    if (ui.user)
      contexts.set(ui.user, {
        ...shared,
        ...liitin,
        v,
        badge,
        Probe,
        CodeField,
        app,
        ui,
        errors: [],
        kept: {},
      });
  },
});

/** Lets a test run a function here, in the runner's process. See `onServer`. */
export const remoteControl = {
  name: 'remote-control',
  async executeCommand({ command, payload }) {
    if (command !== 'on-server') return undefined;
    const run = (0, eval)(`(${payload.source})`);
    return { result: await run(contexts.get(payload.token), ...payload.args) };
  },
};
