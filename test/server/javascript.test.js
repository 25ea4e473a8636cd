import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { test } from 'node:test';
import { JavaScriptComponent, JavaScriptExtension } from 'liitin/server';
import * as v from 'valibot';
import { open, show, startApp } from '../support/app.js';
import { writeFiles } from '../support/scripts.js';

/** Shows a component in an app that listens, and gives the URLs of its files. */
async function publish(t, options) {
  const app = startApp(t, (ui) => ui.expose('it', new JavaScriptComponent({ init: 'it', ...options })));
  const { endpoint } = await app.listen();
  const { definition } = (await (await open(t, endpoint)).subscribe('it')).state;
  const urls = (kind) => definition[kind].map(({ url }) => new URL(url, definition.endpoint).href);
  return {
    app,
    endpoint,
    definition,
    scripts: urls('scripts'),
    styles: urls('styles'),
    files: urls('files'),
  };
}

const statusOf = async (url, base) => (await fetch(new URL(url, base))).status;

test('options that cannot work are refused, with the remedy', () => {
  for (const Class of [JavaScriptComponent, JavaScriptExtension]) {
    for (const [options, message] of [
      [undefined, /needs one init function/],
      [{ init: 'a', module: 'https://example.com/a.js' }, /needs one init function/],
      [{ init: 'a', scripts: 'https://example.com/a.js' }, /scripts: it is no array/],
      [{ init: 'a', scripts: ['./a.js'] }, /scripts\[0\]: ".\/a.js" is neither.*import\.meta\.url/],
      [{ init: 'a', styles: ['javascript:alert(1)'] }, /styles\[0\]/],
      [{ init: 'a', scripts: [null] }, /scripts\[0\]/],
      [{ module: { url: 'https://example.com/a.js', integrity: 'md5-abc' } }, /integrity is no hash/],
      [{ init: 'a', state: [] }, /no plain object/],
      [{ init: 'a', state: { run() {} } }, /state\.run/],
      [{ init: 'a', script: [] }, /no "script"/],
    ])
      assert.throws(() => new Class(options), { code: 'invalid-argument', message });
    const widget = new Class({ init: 'a' });
    assert.throws(() => widget.addFunction('getState', () => {}), /connector's own/);
    assert.throws(() => widget.addFunction('clicked'), /give a function/);
    assert.throws(() => widget.addFunction('clicked', {}, () => {}), /Standard Schema/);
  }
});

test('a function is validated by its schema, and refused when it is unknown or the component is disabled', async (t) => {
  const widget = new JavaScriptComponent({ init: 'it' });
  widget.addFunction('add', v.tuple([v.number(), v.number()]), (a, b) => a + b);
  const { handle } = await show(t, widget);
  assert.equal(await handle.call('invoke', ['add', [1, 2]]), 3);
  await assert.rejects(handle.call('invoke', ['add', [1, 'x']]), {
    code: 'invalid-argument',
    message: /"add"/,
  });
  await assert.rejects(handle.call('invoke', ['constructor', []]), { code: 'refused' });
  widget.disabled = true;
  await assert.rejects(handle.call('invoke', ['add', [1, 2]]), { code: 'refused' });
});

test('only declared files are served, and only by the app that has them', async (t) => {
  const file = writeFiles(t, { 'lib/a.js': 'a', 'lib/b.js': 'b', 'lib/a.css': '', 'secret.txt': 'secret' });
  const { endpoint, definition, scripts, styles } = await publish(t, {
    scripts: [file('lib/a.js')],
    styles: [file('lib/a.css')],
  });
  assert.equal(await (await fetch(scripts[0])).text(), 'a');
  assert.doesNotMatch(JSON.stringify(definition), /liitin-|\/lib\//);
  for (const base of [scripts[0], styles[0]]) {
    for (const name of [
      'b.js',
      '../secret.txt',
      '..%2fsecret.txt',
      '%2e%2e%5csecret.txt',
      '.',
      '%',
      'a.js%00',
    ])
      assert.equal(await statusOf(name, base), 404, name);
    // fetch would resolve the dots itself.
    const { port, pathname } = new URL('.', base);
    const raw = await new Promise((resolve) =>
      get({ host: '127.0.0.1', port, path: `${pathname}../secret.txt`, agent: false }, resolve),
    );
    assert.equal(raw.resume().statusCode, 404);
  }
  const other = await startApp(t, () => {}).listen();
  assert.equal(await statusOf(scripts[0].replace(endpoint, other.endpoint)), 404);
});

test('what a stylesheet names by relative URL is served, and what only looks so is not', async (t) => {
  const served = [
    'css/a b.png',
    'fonts/a.woff2',
    'css/deep/more.css',
    'css/deep/c.png',
    'css/1.png',
    'css/2.png',
  ];
  const unserved = ['css/comment.png', 'css/text.png', 'fonts/other.woff2'];
  const file = writeFiles(t, {
    ...Object.fromEntries([...served, ...unserved].map((name) => [name, 'bytes'])),
    'css/deep/more.css': '@import url(../main.css); a { background: URL( c.png ) }',
    'css/main.css': `@import 'deep/more.css'; /* url(comment.png) */
      @font-face { src: url("../fonts/a.woff2?v=1#x"), url(data:font/woff2;base64,AA==) }
      a { background: url(a\\ b.png); content: 'url(text.png)'; mask: image-set('1.png' 1x, '2.png' 2x) }`,
  });
  const { styles } = await publish(t, { styles: [file('css/main.css')] });
  const reach = (name) => statusOf(name.startsWith('css/') ? name.slice(4) : `../${name}`, styles[0]);
  for (const name of served) assert.equal(await reach(name), 200, name);
  for (const name of unserved) assert.equal(await reach(name), 404, name);
});

test('a file keeps its URL from one server to the next, and is revalidated', async (t) => {
  const file = writeFiles(t, { 'a.js': 'first', 'b.umd.cjs': 'b' });
  const options = { scripts: [file('a.js'), file('b.umd.cjs')] };
  const [one, two] = [await publish(t, options), await publish(t, options)];
  assert.deepEqual(one.definition.scripts, two.definition.scripts);
  const headers = { 'If-None-Match': (await fetch(one.scripts[0])).headers.get('ETag') };
  assert.equal((await fetch(one.scripts[0], { headers })).status, 304);
  writeFileSync(file('a.js'), 'second');
  assert.equal(await (await fetch(one.scripts[0], { headers })).text(), 'second');
  assert.match((await fetch(one.scripts[1])).headers.get('Content-Type'), /^text\/javascript/);
});

test('a declared file that is missing gives 404, and its path goes to onError', async (t) => {
  const { app, scripts } = await publish(t, { scripts: [writeFiles(t, {})('gone.js')] });
  assert.equal(await statusOf(scripts[0]), 404);
  assert.match(app.errors[0].message, /liitin-.*gone\.js" is no file/);
});

test('executeJavaScript rejects once its UI has ended', async (t) => {
  const app = startApp(t, () => {});
  await (await open(t, app)).idle();
  app.uis[0].close();
  await assert.rejects(app.uis[0].executeJavaScript('1'), { code: 'refused' });
});
