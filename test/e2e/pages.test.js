import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { Button, Component, HorizontalLayout, Label, TextField, VerticalLayout } from 'liitin/server';
import { componentContract } from 'liitin/shared';
import { startApp } from '../support/app.js';
import { clientScript, serve, startSite, useBrowser } from '../support/site.js';
import { until } from '../support/until.js';

const visit = useBrowser();
const hello =
  (text = 'hello') =>
  (ui) =>
    ui.expose('it', new Label({ text }));
const label = '<lt-label connect="it"></lt-label>';

test('a text field and a button load at most 40 kB of gzipped script, and no other element', async (t) => {
  const { url } = await startSite(
    t,
    '<lt-text-field connect="a"></lt-text-field><lt-button connect="b"></lt-button>',
    (ui) => {
      ui.expose('a', new TextField());
      ui.expose('b', new Button());
    },
  );
  const scripts = [];
  const page = await visit(t, url, (tab) =>
    tab.on('response', (response) => response.url().endsWith('.js') && scripts.push(response)),
  );
  await Promise.all([page.live('lt-text-field'), page.live('lt-button')]);
  const sizes = await Promise.all(
    scripts.map(async (script) => gzipSync(await script.body(), { level: 9 }).length),
  );
  const total = sizes.reduce((sum, size) => sum + size);
  t.diagnostic(`${total} bytes in ${sizes.length} files`);
  assert.ok(total <= 40_000, `${total} bytes`);
  assert.equal(await page.evaluate(() => customElements.get('lt-label')), undefined);
});

test('the outlet is defined before its first use, so a framework can give it an object', async (t) => {
  const script = `<script type="module">window.known = 'params' in document.createElement('lt-outlet')</script>`;
  const page = await visit(t, (await startSite(t, script, hello())).url);
  assert.equal(await page.evaluate(() => window.known), true);
});

test('with no connect attribute no socket opens, and nothing is added to the page', async (t) => {
  const body = '<lt-label text="local"></lt-label><p>own</p>';
  const { url, app } = await startSite(t, body, hello());
  const page = await visit(t, url);
  await page.getByText('local').waitFor();
  await page.idle();
  assert.deepEqual([app.uis, await page.innerHTML('body')], [[], body]);
  assert.equal(
    await page.evaluate(() => document.styleSheets.length + document.adoptedStyleSheets.length),
    0,
  );
});

test("a tag's code loads wherever and whenever the tag appears", async (t) => {
  const places = {
    'added later': (tag) => document.body.insertAdjacentHTML('beforeend', `<div>${tag}</div>`),
    'in a new shadow root': (tag) =>
      (document.body.appendChild(document.createElement('div')).attachShadow({ mode: 'open' }).innerHTML =
        tag),
    'in a shadow root that an old element gets': (tag) =>
      (document.querySelector('main').attachShadow({ mode: 'open' }).innerHTML = tag),
    'in the shadow root of a late definition': (tag) =>
      customElements.define(
        'my-shell',
        class extends HTMLElement {
          connectedCallback() {
            this.attachShadow({ mode: 'open' }).innerHTML = tag;
          }
        },
      ),
  };
  const { url } = await startSite(t, '<main></main><my-shell></my-shell>', hello());
  for (const place of Object.values(places)) {
    const page = await visit(t, url);
    await page.evaluate(place, label);
    await page.getByText('hello').waitFor();
  }
  const page = await visit(t, url);
  await page.evaluate(async (tag) => {
    const root = document.querySelector('main').attachShadow({ mode: 'closed' });
    (await import('/liitin/client.js')).watch(root);
    root.innerHTML = tag;
    window.inside = root.firstChild;
  }, label);
  await page.waitForFunction(() => window.inside.text === 'hello');
});

test('the script included twice gives one socket', async (t) => {
  const { url, app } = await startSite(
    t,
    `${clientScript()}<script type="module" src="/liitin/client.js?v=2"></script>${label}${label}`,
    hello(),
  );
  const page = await visit(t, url);
  await page.getByText('hello').nth(1).waitFor();
  assert.deepEqual([app.uis.length, await page.errors()], [1, []]);
});

test('a misspelt tag, a chunk that fails and a throwing ui() each get an error', async (t) => {
  const { url } = await startSite(
    t,
    `<lt-lable connect="it"></lt-lable><lt-checkbox></lt-checkbox>${label}`,
    () => JSON.parse('secret'),
  );
  const page = await visit(t, url, (tab) => tab.route('**/checkbox-*.js', (route) => route.abort()));
  await page.waitForFunction(() => window.errors.length === 3);
  const errors = await page.errors();
  assert.deepEqual(errors.map(({ code }) => code).sort(), [
    'dependency-failed',
    'handler-failed',
    'undefined-element',
  ]);
  assert.doesNotMatch(JSON.stringify(errors), /secret/);
});

const noWebSocket = (page) => page.addInitScript(() => delete window.WebSocket);

for (const [transport, prepare] of [['WebSocket'], ['polling', noWebSocket]]) {
  test(`over ${transport}, a listed origin connects with no cookies, and another is told why it cannot`, async (t) => {
    const files = {};
    const [listed, other] = [await serve(t, files), await serve(t, files)];
    const app = startApp(t, hello(), { origins: [listed.url] });
    files['/'] = clientScript((await app.listen()).url) + label;
    const page = await visit(t, listed.url, prepare);
    await page.getByText('hello').waitFor();
    assert.deepEqual(await page.context().cookies(), []);
    const refused = await visit(t, other.url, prepare);
    await refused.waitForFunction(() => window.errors.length);
    assert.match((await refused.errors())[0].message, /origins/);
    assert.equal(app.uis.length, 1);
  });
}

for (const keepsHost of [true, false]) {
  test(`behind a proxy that adds a path prefix and ${keepsHost ? 'keeps' : 'rewrites'} Host, nothing needs configuring`, async (t) => {
    const inner = await serve(t, clientScript('.') + label);
    startApp(t, (ui) => {
      const component = new Label();
      component.text = component.resource('a.txt', 'bytes');
      ui.expose('it', component);
    }).attach(inner);
    const pass = ({ url, method, headers }) =>
      forward(inner.url + url.replace(/^\/some\/prefix/, ''), {
        method,
        headers: { ...headers, ...(!keepsHost && { host: new URL(inner.url).host }) },
      }).on('error', () => {});
    const proxy = createServer((request, response) => {
      if (!request.url.startsWith('/some/prefix/')) return response.writeHead(404).end();
      request
        .pipe(pass(request))
        .on('response', (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers)));
    }).on('upgrade', (request, socket) => {
      pass(request)
        .on('response', () => socket.destroy())
        .on('upgrade', ({ headers }, upstream, head) => {
          socket.write(
            `HTTP/1.1 101 \r\n${Object.entries(headers)
              .map((pair) => `${pair.join(': ')}\r\n`)
              .join('')}\r\n`,
          );
          socket.write(head);
          for (const [from, to] of [
            [socket, upstream],
            [upstream, socket],
          ])
            from.on('error', () => to.destroy()).pipe(to);
        })
        .end();
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    t.after(() => proxy.close().closeAllConnections());
    const page = await visit(t, `http://127.0.0.1:${proxy.address().port}/some/prefix/`);
    await page.live('lt-label');
    assert.equal(
      await page.evaluate(async () => (await fetch(document.querySelector('lt-label').text)).text()),
      'bytes',
    );
  });
}

test('a strict policy with Trusted Types sees no violation', async (t) => {
  const policy =
    "default-src 'self'; script-src 'self'; style-src 'self'; require-trusted-types-for 'script'; trusted-types liitin";
  const server = await serve(
    t,
    `${clientScript()}<lt-outlet connect="it"></lt-outlet><lt-connection-status></lt-connection-status>`,
    { 'Content-Security-Policy': policy },
  );
  startApp(t, (ui) => {
    const [field, echo] = [
      new TextField({ caption: 'Name', width: '321px', errorMessage: 'Wrong' }),
      new Label(),
    ];
    field.on('change', ({ value }) => (echo.text = `Got ${value}`));
    ui.expose(
      'it',
      new VerticalLayout({ padding: '3px' }).add(field, new HorizontalLayout().add(new Button(), echo)),
    );
  }).attach(server);
  const page = await visit(t, server.url, (tab) =>
    tab.addInitScript(() =>
      addEventListener('securitypolicyviolation', ({ violatedDirective }) =>
        window.errors.push(violatedDirective),
      ),
    ),
  );
  await page.getByLabel('Name').fill('x');
  await page.getByText('Got x').waitFor();
  assert.deepEqual([(await page.getByLabel('Name').boundingBox()).width, await page.errors()], [321, []]);
  // The listener does hear violations.
  await page.evaluate(() => document.body.setAttribute('style', 'color: red'));
  await page.waitForFunction(() => window.errors.length);
});

test('a page with no bundler defines its own element, and reaches a second server in any order', async (t) => {
  const Tally = Component(componentContract({ tag: 'my-tally', state: { count: 0 } }));
  const script = `<script type="module">
    import { componentContract, connect, Connector, define, html } from '/liitin/client.js';
    connect({ token: 'ada' });
    define(class extends Connector(componentContract({ tag: 'my-tally', state: { count: 0 } })) {
      render() { return html\`<p>Tally \${this.count}</p>\`; }
    });
    window.connect = connect;
  </script>`;
  const body = `<my-tally connect="tally"></my-tally>${label}<lt-label connect="billing:it"></lt-label>${script}`;
  const { url, app } = await startSite(
    t,
    body,
    (ui) => [hello('first')(ui), ui.expose('tally', new Tally({ count: 3 }))],
    { authenticate: ({ token }) => token },
  );
  const second = startApp(t, hello('second'), { origins: [url] });
  const { endpoint } = await second.listen();
  const page = await visit(t, url);
  await Promise.all([page.getByText('Tally 3').waitFor(), page.getByText('first').waitFor()]);
  assert.deepEqual(
    app.uis.map(({ user }) => user),
    ['ada'],
  );
  assert.equal(await page.locator('lt-label:state(connecting)').count(), 1);

  await page.evaluate((target) => window.connect({ name: 'billing', url: target }).idle(), endpoint);
  assert.equal(await page.getByText('second').count(), 1);
  await page.evaluate((target) => window.connect({ url: target }).idle(), endpoint);
  assert.deepEqual([await page.getByText('second').count(), second.stats().uis], [2, 2]);
  await until(() => app.stats().uis === 0);
});
