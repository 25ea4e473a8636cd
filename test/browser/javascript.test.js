// What depends on the browser's engine. The connector's API is tested on whole pages, in e2e/.

import { expect, html } from '@open-wc/testing';
import { errors, live, onServer, until } from './support/page.js';

const script = (name) => new URL(`./support/scripts/${name}.js`, import.meta.url).href;

async function show(options) {
  await onServer(({ ui, kept, JavaScriptComponent }, options) => {
    kept.it = ui.expose('it', new JavaScriptComponent(options));
    kept.it.addFunction('double', (n) => n * 2);
  }, options);
  return live(html`<lt-javascript connect="it"></lt-javascript>`);
}

describe('a JavaScript component', () => {
  it('has started by the time that the connection is idle, and calls go both ways', async () => {
    const element = await show({ init: 'echo', scripts: [script('echo')], state: { text: 'a' } });
    expect(element.textContent).to.equal('a');
    await onServer(({ kept }) => (kept.it.state.text = 'b'));
    expect(element.textContent).to.equal('b');
    expect(await onServer(({ kept }) => kept.it.callFunction('twice', 4))).to.equal(8);
  });

  it('fails when its script throws', async () => {
    // Mocha would take the error for the test's own.
    const { onerror } = window;
    window.onerror = null;
    const element = await show({ init: 'echo', scripts: [script('throws')] });
    window.onerror = onerror;
    expect(element.connectionStatus).to.equal('failed');
    expect(errors.pop().message).to.match(/throws\.js threw.*on purpose/);
  });

  it('runs a module whose hash matches', async () => {
    const url = `${script('module')}?sound`;
    const digest = await crypto.subtle.digest('SHA-256', await (await fetch(url)).arrayBuffer());
    const integrity = `sha256-${btoa(String.fromCharCode(...new Uint8Array(digest)))}`;
    expect((await show({ module: { url, integrity } })).textContent).to.equal('module');
  });

  it('does not run a module whose hash differs', async () => {
    const integrity = `sha256-${btoa('x'.repeat(32))}`;
    const element = await show({ module: { url: script('module'), integrity } });
    await until(() => errors.length);
    expect([errors.pop().code, element.textContent]).to.eql(['dependency-failed', '']);
  });
});

describe('ui.executeJavaScript', () => {
  it('gives the result', async () => {
    expect(await onServer(({ ui }) => ui.executeJavaScript('location.host + $0', '!'))).to.equal(
      `${location.host}!`,
    );
  });
});
