import { expect, fixture, html, waitUntil } from '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';
import { html as template } from 'lit';
import 'liitin/define';
import { connect, Connector, define } from 'liitin/elements';
import { probe } from '../../support/probe.js';

export class ProbeElement extends Connector(probe) {
  changes = [];

  render() {
    return template`<output>${this.count}</output><slot></slot>`;
  }

  updated(changed) {
    this.changes.push([...changed.keys()]);
  }
}
define(ProbeElement);

let token;
export let connection;
/** The `lt-error`s of this test. It fails if it leaves any here. */
export const errors = [];

document.addEventListener('lt-error', (event) => {
  errors.push(Object.assign(event.detail, { target: event.composedPath()[0] }));
  event.preventDefault();
});

// Each test has a UI of its own.
beforeEach(async () => {
  connection = connect({ token: (token = crypto.randomUUID()) });
  if (!connection.client) {
    // The first subscription opens the socket.
    const opener = await fixture(html`<lt-label connect="none"></lt-label>`);
    await connection.idle();
    opener.remove();
  }
  await connection.idle();
  errors.length = 0;
});

afterEach(async () => {
  for (const wrapper of document.querySelectorAll('body > div')) wrapper.replaceChildren();
  await connection.idle();
  await connection.close();
  expect(errors.splice(0).map(String)).to.eql([]);
});

/**
 * Runs a function on the server, and waits until its changes are on the page. It gets Liitin's
 * exports, this test's `ui`, and `kept` to keep things in; it cannot see the test's variables.
 */
export async function onServer(run, ...args) {
  const { result } = await executeServerCommand('on-server', { token, source: String(run), args });
  await connection.idle();
  return result;
}

/** Renders markup, and waits until its elements have their components. */
export async function live(markup) {
  const element = await fixture(markup);
  await connection.idle();
  return element;
}

export const until = (condition) =>
  waitUntil(condition, `Timed out waiting for ${condition}`, { timeout: 10_000, interval: 5 });
export const control = (element) => element.shadowRoot.querySelector('#control');
export const part = (element, name) => element.shadowRoot.querySelector(`[part~=${name}]`);
/** How many components the page has. The UI's own node is none. */
export const components = () => connection.client.tree.byId.size - 1;
