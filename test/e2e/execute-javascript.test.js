import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Label } from 'liitin/server';
import { startApp } from '../support/app.js';
import { clientScript, serve, useBrowser } from '../support/site.js';

const visit = useBrowser();
const trustedTypes = "require-trusted-types-for 'script'; trusted-types liitin";

async function start(t, policy, prepare) {
  const label = new Label({ text: 'Ready' });
  const body = `${clientScript()}<title>Title</title><lt-label connect="it"></lt-label>`;
  const server = await serve(t, body, policy && { 'Content-Security-Policy': policy });
  const app = startApp(t, (ui) => (ui.expose('it', label), prepare?.(ui))).attach(server);
  const page = await visit(t, server.url);
  await page.getByText('Ready').waitFor();
  return { ui: app.uis[0], label, page };
}

test('an expression, a body and a function each give their result', async (t) => {
  let early;
  const { ui } = await start(t, undefined, (ui) => void (early = ui.executeJavaScript('document.title')));
  assert.equal(await early, 'Title');
  for (const source of [
    '$0 + $1;',
    '$0 + $1 // the sum',
    'const sum = await Promise.resolve($0 + $1); return sum',
    'return arguments[0] + arguments[1]',
    '(a, b) => a + b',
  ])
    assert.equal(await ui.executeJavaScript(source, 1, 2), 3, source);
  assert.equal(await ui.executeJavaScript(''), undefined);
});

test('arguments are data, and the state before the call is shown', async (t) => {
  const { ui, label, page } = await start(t);
  const args = ['"); window.ran = true; ("', '$1', new Map([[1n, new Date(0)]])];
  assert.deepEqual(await ui.executeJavaScript('[...arguments]', ...args), args);
  assert.equal(await page.evaluate(() => window.ran), undefined);
  label.text = 'Changed';
  assert.equal(await ui.executeJavaScript('$0.element.text', label), 'Changed');
});

test('a source that is malformed, throws or returns what cannot travel is told apart', async (t) => {
  const { ui } = await start(t);
  await assert.rejects(ui.executeJavaScript('a b'), { code: 'invalid-argument', message: /SyntaxError/ });
  await assert.rejects(ui.executeJavaScript('window.runs = (window.runs ?? 0) + 1, JSON.parse("{")'), {
    code: 'handler-failed',
  });
  assert.equal(await ui.executeJavaScript('window.runs'), 1);
  await assert.rejects(ui.executeJavaScript('document.body'), /HTMLBodyElement cannot be sent/);
});

test("it works under Trusted Types with 'unsafe-eval', and says what is wrong without", async (t) => {
  const allowed = await start(t, `script-src 'self' 'unsafe-eval'; ${trustedTypes}`);
  assert.equal(await allowed.ui.executeJavaScript('6 * 7'), 42);
  const strict = await start(t, `script-src 'self'; ${trustedTypes}`);
  await assert.rejects(strict.ui.executeJavaScript('6 * 7'), {
    code: 'refused',
    message: /Content Security Policy forbids.*JavaScriptExtension/,
  });
});
