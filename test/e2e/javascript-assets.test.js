import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { JavaScriptComponent, JavaScriptExtension, Label, VerticalLayout } from 'liitin/server';
import { startApp } from '../support/app.js';
import { connector, logging, writeFiles } from '../support/scripts.js';
import { clientScript, serve, startSite, useBrowser } from '../support/site.js';
import { deferred, until } from '../support/until.js';

const visit = useBrowser();
const outlet = '<lt-outlet connect="it"></lt-outlet>';
const logOf = (page) => page.evaluate(() => window.log);
const says = (text) => `function () { this.getElement().textContent = '${text}'; }`;
const hashOf = (text) => `sha384-${createHash('sha384').update(text).digest('base64')}`;

async function showAll(t, components, prepare, body = outlet) {
  const layout = new VerticalLayout().add(...components);
  const site = await startSite(t, body, (ui) => ui.expose('it', layout));
  return { ...site, layout, page: await visit(t, site.url, prepare) };
}

test('scripts load once, in order, before init and calls, and two of one name do not collide', async (t) => {
  const file = writeFiles(t, {
    'a/lib.js': `${logging} log.push('a');`,
    'b/lib.js': `log.push('b'); function widget() { log.push('init'); this.ping = (n) => log.push(n); }`,
  });
  const options = { init: 'widget', scripts: [file('a/lib.js'), file('b/lib.js')] };
  const [first, second] = [new JavaScriptComponent(options), new JavaScriptComponent(options)];
  const calls = [first.callFunction('ping', 1), first.callFunction('ping', 2)];
  const requests = [];
  // The first script is held until the second has been asked for.
  const { page, layout } = await showAll(t, [first, second], (tab) =>
    tab.route('**/lib.js', async (route) => {
      if (requests.push(route.request().url()) < 2) await until(() => requests.length > 1);
      await route.continue();
    }),
  );
  await Promise.all(calls);
  const late = new JavaScriptComponent(options);
  layout.add(late);
  await late.callFunction('ping', 3);
  const log = await logOf(page);
  assert.deepEqual(log.slice(0, 3), ['a', 'b', 'init']);
  assert.deepEqual(log.filter(Number), [1, 2, 3]);
  assert.deepEqual([log.length, requests.length, await page.errors()], [8, 2, []]);
});

test('styles apply before init and in order, in a shadow root too', async (t) => {
  const file = writeFiles(t, { 'a/s.css': 'b { order: 1; z-index: 1 }', 'b/s.css': 'b { order: 2 }' });
  const init = function () {
    const { order, zIndex } = getComputedStyle(this.getElement());
    this.seen = () => [order, zIndex];
  };
  for (const body of [outlet, `<div><template shadowrootmode="open">${outlet}</template></div>`]) {
    const options = { ...connector(t, init, { tag: 'b' }), styles: [file('a/s.css'), file('b/s.css')] };
    const widgets = [new JavaScriptComponent(options), new JavaScriptComponent(options)];
    const { page } = await showAll(t, widgets, undefined, body);
    for (const widget of widgets) assert.deepEqual(await widget.callFunction('seen'), ['2', '1']);
    assert.equal(await page.evaluate(() => document.styleSheets.length), 2);
  }
});

test("on another origin, below a path, and under a strict policy, a stylesheet's image and font load", async (t) => {
  const file = writeFiles(t, {
    'css/s.css': `@font-face { font-family: Own; src: url(../fonts/own.woff2) }
      lt-javascript div { font-family: Own; background: url(img/dot.svg) }`,
    'css/img/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    'fonts/own.woff2': 'no real font',
    'js/main.js': `import { text } from '../text.js'; export default function () { this.getElement().textContent = text + suffix; }`,
    'text.js': `export const text = 'Loaded';`,
    'suffix.js': `var suffix = '!';`,
  });
  const [files, headers] = [{}, {}];
  const site = await serve(t, files, headers);
  const app = startApp(
    t,
    (ui) =>
      ui.expose(
        'it',
        new JavaScriptComponent({
          module: file('js/main.js'),
          files: [file('text.js')],
          scripts: [file('suffix.js')],
          styles: [file('css/s.css')],
        }),
      ),
    { origins: [site.url], path: '/some/liitin' },
  );
  const { url } = await app.listen();
  files['/'] = clientScript(`${url}/some`) + outlet;
  headers['Content-Security-Policy'] =
    `script-src ${url}; style-src ${url}; require-trusted-types-for 'script'; trusted-types liitin`;
  const statuses = {};
  const page = await visit(t, site.url, async (tab) => {
    tab.on('response', (response) => (statuses[response.url().split('/').at(-1)] = response.status()));
    await tab.addInitScript(() =>
      addEventListener('securitypolicyviolation', (event) => window.errors.push(event.violatedDirective)),
    );
  });
  await page.getByText('Loaded!').waitFor();
  await until(() => statuses['dot.svg'] && statuses['own.woff2']);
  assert.deepEqual([statuses['dot.svg'], statuses['own.woff2'], await page.errors()], [200, 200, []]);
});

test('absolute URLs load, and a wrong integrity hash stops a script or a module', async (t) => {
  const files = {
    '/good.js': `var good = ${says('Good')}`,
    '/bad.js': 'window.ran = true',
    '/module.js': `export default ${says('Module')}`,
    '/bad-module.js': 'window.ran = true; export default () => {}',
  };
  const cdn = await serve(t, files, { 'Access-Control-Allow-Origin': '*' });
  const plain = await serve(t, { '/plain.js': `var plain = ${says('Plain')}` });
  const source = (path, text = files[path]) => ({ url: cdn.url + path, integrity: hashOf(text) });
  const { page } = await showAll(
    t,
    [
      { init: 'plain', scripts: [`${plain.url}/plain.js`] },
      { init: 'good', scripts: [source('/good.js')] },
      { module: source('/module.js') },
      { init: 'good', scripts: [source('/bad.js', 'other')] },
      { module: source('/bad-module.js', 'other') },
    ].map((options) => new JavaScriptComponent(options)),
  );
  for (const text of ['Plain', 'Good', 'Module']) await page.getByText(text).waitFor();
  await page.waitForFunction(() => window.errors.length === 2);
  for (const { message } of await page.errors()) assert.match(message, /\/bad.* did not load.*integrity/);
  assert.equal(await page.evaluate(() => window.ran), undefined);
});

test('a failure names its URL or function, rejects the calls, and costs no other connector', async (t) => {
  const file = writeFiles(t, {
    'throws.js': 'null.x',
    'syntax.js': 'this is no script',
    'after.js': 'window.ran = true',
    'empty.js': 'export {}',
  });
  const cases = [
    [{ init: 'a', scripts: [file('missing.js'), file('after.js')] }, /missing\.js did not load/],
    [{ init: 'a', scripts: [file('throws.js'), file('after.js')] }, /throws\.js threw.*TypeError/],
    [{ init: 'a', scripts: [file('syntax.js')] }, /syntax\.js threw.*SyntaxError/],
    [{ init: 'no.such' }, /no\.such: there is no global function/],
    [{ module: file('empty.js') }, /empty\.js: the module's default export/],
    [{ module: file('absent.js') }, /absent\.js could not be imported/],
    [
      connector(t, () => JSON.parse('{'), { name: 'thrower' }),
      /thrower: its init function threw.*SyntaxError/,
    ],
    [connector(t, async () => JSON.parse('{'), { name: 'rejecter' }), /rejecter: its init function threw/],
  ];
  const failing = cases.map(([options]) => new JavaScriptComponent(options));
  const sound = new JavaScriptComponent({ ...connector(t, says('Sound')), styles: [file('missing.css')] });
  const label = new Label({ text: 'Extended' });
  const extension = new JavaScriptExtension(cases[0][0]).extend(label);
  const { page } = await showAll(t, [...failing, sound, label]);
  for (const [index, [, message]] of cases.entries())
    await assert.rejects(failing[index].callFunction('any'), { code: 'dependency-failed', message });
  await assert.rejects(extension.callFunction('any'), { code: 'dependency-failed' });
  await page.getByText('Sound').waitFor();
  await page.live('lt-label');
  const messages = (await page.errors()).map(({ message }) => message);
  for (const pattern of [...cases.map(([, message]) => message), /missing\.css did not load/])
    assert.match(messages.join('\n'), pattern);
  assert.equal(messages.length, cases.length + 2);
  assert.equal(await page.locator('lt-javascript:state(failed)').count(), cases.length);
  assert.equal(await page.evaluate(() => window.ran), undefined);
});

test('a script that hangs holds up no other connector, and one that failed is tried again', async (t) => {
  const held = deferred();
  let requests = 0;
  const host = createServer((_, response) =>
    requests++ ? response.end(`var slow = ${says('Second try')}`) : held.resolve(response),
  );
  await once(host.listen(0, '127.0.0.1'), 'listening');
  t.after(() => host.close().closeAllConnections());
  const slow = { init: 'slow', scripts: [`http://127.0.0.1:${host.address().port}/slow.js`] };
  const { page, layout } = await showAll(t, []);
  layout.add(new JavaScriptComponent(slow), new JavaScriptComponent(connector(t, says('Quick'))));
  await page.getByText('Quick').waitFor();
  (await held).writeHead(503).end();
  await page.waitForFunction(() => window.errors.length);
  layout.add(new JavaScriptComponent(slow));
  await page.getByText('Second try').waitFor();
});

test('a page with no connector loads none of this, and markup cannot name a script', async (t) => {
  const requests = [];
  const { page } = await showAll(t, [new Label({ text: 'Plain' })], (tab) =>
    tab.on('request', (request) => requests.push(request.url())),
  );
  await page.getByText('Plain').waitFor();
  assert.doesNotMatch(requests.join(), /javascript|script-/);
  await page.evaluate(async () => {
    const definition = { endpoint: '/', init: 'a', scripts: [{ url: '/own.js' }], styles: [], files: [] };
    const element = document.body.appendChild(document.createElement('lt-javascript'));
    element.setAttribute('definition', JSON.stringify(definition));
    await customElements.whenDefined('lt-javascript');
    element.definition = definition;
    await element.updateComplete;
  });
  await page.idle();
  assert.doesNotMatch(requests.join(), /own\.js/);
});
