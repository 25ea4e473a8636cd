/* global log */

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Button, JavaScriptComponent, JavaScriptExtension, Label, VerticalLayout } from 'liitin/server';
import { startApp } from '../support/app.js';
import { connector, writeFiles } from '../support/scripts.js';
import { clientScript, serve, startSite, useBrowser } from '../support/site.js';
import { deferred, until } from '../support/until.js';

const visit = useBrowser();
const outlet = '<lt-outlet connect="it"></lt-outlet>';

async function show(t, component, body = outlet) {
  const site = await startSite(t, body, (ui) => ui.expose('it', component));
  const page = await visit(t, site.url);
  /** What the script has logged since the last time. */
  const news = async () => (await page.idle(), page.evaluate(() => log.splice(0)));
  await page.waitForFunction(() => window.log);
  return { ...site, page, news };
}

function recorder() {
  const state = this.getState();
  log.push(`init ${state.text}`);
  this.onStateChange = () => log.push(`state ${state.text}`);
  this.ping = () => void log.push(`call ${state.text}`);
  this.onUnregister = () => log.push('gone');
}

for (const Class of [JavaScriptComponent, JavaScriptExtension]) {
  /** Shows one in a layout. `remove` and `restore` take it out and put it back. */
  async function start(t, init, state, prepare) {
    const it = new Class({ ...connector(t, init), state });
    const layout = new VerticalLayout();
    const [restore, remove] =
      Class === JavaScriptComponent
        ? [() => layout.add(it), () => layout.remove(it)]
        : [() => it.extend(layout), () => it.remove()];
    prepare?.(it);
    restore();
    return { it, layout, remove, restore, ...(await show(t, layout)) };
  }

  test(`${Class.name}: onStateChange fires after init and for each update, before its calls`, async (t) => {
    const { it, news, remove, restore } = await start(t, recorder, { text: 'a' }, (it) =>
      it.callFunction('ping'),
    );
    assert.deepEqual(await news(), ['init a', 'state a', 'call a']);
    it.callFunction('ping');
    it.state.text = 'b';
    it.state.other = [1];
    assert.deepEqual(await news(), ['state b', 'call b']);
    await it.callFunction('ping');
    assert.deepEqual(await news(), ['call b']);
    it.state.other.push(2);
    assert.deepEqual(await news(), ['state b']);
    remove();
    assert.deepEqual(await news(), ['gone']);
    restore();
    assert.deepEqual(await news(), ['init b', 'state b']);
  });

  test(`${Class.name}: server functions work during init, on this and on the proxy, by position`, async (t) => {
    const seen = [];
    const init = function () {
      const proxy = this.getRpcProxy();
      this.note(1, 'two', new Date(3));
      proxy.note();
      this.getRpcProxy('com.example.Rpc').note('named');
      this.useLate = async () => [await this.late(2, 3), await proxy.late(4, 5)];
    };
    const { it } = await start(t, init, {}, (it) => it.addFunction('note', (...args) => seen.push(args)));
    await until(() => seen.length === 3);
    assert.deepEqual(seen, [[1, 'two', new Date(3)], [], ['named']]);
    it.addFunction('late', (a, b) => a * b);
    assert.deepEqual(await it.callFunction('useLate'), [6, 20]);
  });

  test(`${Class.name}: callFunction reaches this and registered objects, and tells of what it cannot`, async (t) => {
    const { it, news } = await start(t, function () {
      this.own = function (a, b) {
        return this.getConnectorId() && a - b;
      };
      this.chain = () => document.body;
      this.broken = () => JSON.parse('{');
      this.registerRpc({
        factor: 2,
        times(n) {
          return n * this.factor;
        },
        mark: () => log.push('any'),
      });
      this.registerRpc('a.Rpc', { mark: () => log.push('a') });
      this.registerRpc('b.Rpc', { mark: () => log.push('b') });
    });
    assert.deepEqual([await it.callFunction('own', 5, 3), await it.callFunction('times', 4)], [2, 8]);
    assert.equal(await it.callFunction('chain'), undefined);
    it.callFunction('mark');
    it.callFunction('b.Rpc.mark');
    assert.deepEqual(await news(), ['any', 'a', 'b', 'any', 'b']);
    for (const name of ['absent', 'toString', 'getState'])
      await assert.rejects(it.callFunction(name), { message: new RegExp(`no function "${name}"`) });
    await assert.rejects(it.callFunction('broken'), {
      code: 'handler-failed',
      message: /widget: broken threw/,
    });
  });

  test(`${Class.name}: state is one object, a copy, with the common state beside its own keys`, async (t) => {
    const init = function () {
      const state = this.getState();
      state.items.reverse().pop();
      this.read = () => [state, state === this.getState(), state.enabled];
    };
    const { it, layout } = await start(t, init, { items: [1, 2], gone: true });
    assert.deepEqual(await it.callFunction('read'), [{ items: [2], gone: true }, true, true]);
    it.state.items.push(3);
    delete it.state.gone;
    layout.disabled = true;
    assert.deepEqual(await it.callFunction('read'), [{ items: [1, 2, 3] }, true, false]);
  });
}

test("a method that two interfaces have needs the interface's name", async (t) => {
  const it = new JavaScriptComponent(
    connector(t, function () {
      this.named = (name) => this.getRpcProxy(name).which();
    }),
  );
  for (const name of ['a', 'b']) it.addFunction(`${name}.Rpc.which`, () => name);
  await show(t, it);
  assert.equal(await it.callFunction('named', 'b.Rpc'), 'b');
  await assert.rejects(it.callFunction('named'), /a\.Rpc\.which or b\.Rpc\.which/);
});

test('the element is in the light DOM, with the tag of the function and the size from the server', async (t) => {
  const init = function () {
    this.getElement().id = 'own';
    this.getElement().textContent = this.getState().width;
    log.push(this.getParentId());
  };
  const it = new JavaScriptComponent({
    ...connector(t, init, { tag: 'section' }),
    width: '210px',
    height: '90px',
  });
  const { page, news } = await show(t, it, '<lt-javascript connect="it"></lt-javascript>');
  assert.deepEqual(await news(), ['']);
  assert.equal(await page.evaluate(() => document.querySelector('section#own').textContent), '210px');
  const { width, height } = await page.locator('#own').boundingBox();
  assert.deepEqual([width, height], [210, 90]);
  await page.evaluate(function () {
    window.host = document.querySelector('lt-javascript');
    window.host.remove();
  });
  await page.waitForFunction(() => !window.host.firstChild);
});

test('ids lead from a connector to its ancestors, to the target of an extension, and to components in state', async (t) => {
  const options = connector(
    t,
    function () {
      const path = [];
      for (let id = this.getConnectorId(); id !== ''; id = this.getParentId(id))
        path.push(this.getElement(id)?.localName ?? null);
      this.path = () => path;
      this.others = () => [this.getElement(this.getState().other).localName, this.getElement('none')];
    },
    { tag: 'article' },
  );
  const [button, other] = [new Button(), new Label()];
  const widget = new JavaScriptComponent({ ...options, state: { other } });
  const extend = (target) => new JavaScriptExtension(options).extend(target);
  const [onButton, twin, onWidget] = [extend(button), extend(button), extend(widget)];

  const { app } = await show(t, new VerticalLayout().add(widget, button, other));
  assert.deepEqual(await widget.callFunction('path'), ['article', 'lt-vertical-layout']);
  for (const extension of [onButton, twin])
    assert.deepEqual(await extension.callFunction('path'), [null, 'lt-button', 'lt-vertical-layout']);
  assert.deepEqual(await onWidget.callFunction('path'), [null, 'article', 'lt-vertical-layout']);
  assert.deepEqual(await extend(app.uis[0]).callFunction('path'), [null, 'body']);
  assert.deepEqual(await widget.callFunction('others'), ['lt-label', null]);
});

test("an exposed extension runs on the page's own element, until the attribute goes", async (t) => {
  const init = function () {
    log.push(this.getElement(this.getParentId()).id);
    this.onUnregister = () => log.push('gone');
  };
  const body = '<a id="own" lt-javascript-extension lt-javascript-extension-connect="it"></a>';
  const { page, news } = await show(t, new JavaScriptExtension(connector(t, init)), body);
  assert.deepEqual(await news(), ['own']);
  await page.evaluate(() => document.querySelector('a').removeAttribute('lt-javascript-extension'));
  assert.deepEqual(await news(), ['gone']);
});

test('a resize listener hears until it is removed, or its connector goes', async (t) => {
  const widget = new JavaScriptComponent(
    connector(t, function () {
      const box = document.querySelector('aside');
      const [first, second] = ['first', 'second'].map(
        (name) => (event) => log.push(`${name} ${event.element.offsetWidth}`),
      );
      for (const listener of [first, first, second]) this.addResizeListener(box, listener);
      this.stop = () => this.removeResizeListener(box, first);
    }),
  );
  const layout = new VerticalLayout().add(widget);
  const { page, news } = await show(t, layout, `${outlet}<aside style="width: 10px; height: 5px"></aside>`);
  const resize = async (width) => {
    await page.evaluate(async (width) => {
      document.querySelector('aside').style.width = `${width}px`;
      for (let frames = 0; frames < 3; frames++) await new Promise(requestAnimationFrame);
    }, width);
    return news();
  };
  await page.waitForFunction(() => log.length === 2);
  await news();
  assert.deepEqual(await resize(20), ['first 20', 'second 20']);
  await widget.callFunction('stop');
  assert.deepEqual(await resize(30), ['second 30']);
  layout.clear();
  await news();
  assert.deepEqual(await resize(40), []);
});

test('translateVaadinUri gives URLs of the app, and leaves others alone', async (t) => {
  const init = function () {
    this.translate = this.translateVaadinUri;
  };
  const it = new JavaScriptComponent({
    ...connector(t, init),
    files: [writeFiles(t, { 'a.txt': 'A' })('a.txt')],
  });
  const { url } = await show(t, it);
  for (const [uri, expected] of [
    ['app://a/b?c', `${url}/a/b?c`],
    ['vaadin://a.png', `${url}/VAADIN/a.png`],
    ['theme://a.png', `${url}/theme/a.png`],
    ['https://example.com/a', 'https://example.com/a'],
    [null, null],
  ])
    assert.equal(await it.callFunction('translate', uri), expected);
  assert.equal(await (await fetch(await it.callFunction('translate', 'published:///a.txt'))).text(), 'A');
});

test('a hidden component starts when it is shown, and a throwing hook does not stop it', async (t) => {
  const init = function () {
    this.onStateChange = () => log.push(JSON.parse(this.getState().json));
  };
  const it = new JavaScriptComponent({ ...connector(t, init), hidden: true, state: { json: '{' } });
  const { url } = await startSite(t, outlet, (ui) => ui.expose('it', it));
  const page = await visit(t, url);
  await page.live('lt-javascript');
  await page.idle();
  assert.equal(await page.evaluate(() => window.log), undefined);
  it.hidden = false;
  await page.waitForFunction(() => window.errors.length);
  assert.match((await page.errors())[0].message, /widget: onStateChange threw/);
  it.state.json = '7';
  await page.waitForFunction(() => log[0] === 7);
});

test('a component that goes while its scripts load never starts', async (t) => {
  const [asked, released] = [deferred(), deferred()];
  const layout = new VerticalLayout();
  const { url } = await startSite(t, outlet, (ui) => ui.expose('it', layout));
  const page = await visit(t, url);
  await page.route('**/connector.js', (route) => (asked.resolve(), released.then(() => route.continue())));
  layout.add(new JavaScriptComponent(connector(t, recorder)));
  await asked;
  layout.clear();
  await page.locator('lt-javascript').waitFor({ state: 'detached' });
  released.resolve();
  await page.waitForFunction(() => window.log);
  await page.idle();
  assert.deepEqual([await page.evaluate(() => log), await page.errors()], [[], []]);
});

test('a widget lives through the rebuild of its UI, with the new state', async (t) => {
  const options = connector(t, recorder);
  const server = await serve(t, clientScript() + outlet);
  const start = (text) =>
    startApp(t, (ui) => ui.expose('it', new JavaScriptComponent({ ...options, state: { text } }))).attach(
      server,
    );
  const first = start('a');
  const page = await visit(t, server.url);
  await page.waitForFunction(() => window.log?.length === 2);
  await first.close();
  start('b');
  await page.waitForFunction(() => log.length > 2);
  await page.idle();
  assert.deepEqual(await page.evaluate(() => log), ['init a', 'state a', 'state b']);
});
