import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { Button, Component, TextField } from 'liitin/server';
import { componentContract } from 'liitin/shared';
import * as v from 'valibot';
import { startSite, useBrowser } from '../support/site.js';
import { until } from '../support/until.js';

const visit = useBrowser();

/** The same promises hold for a field that a user writes with no thought for them. */
const OwnField = Component(
  componentContract({ tag: 'own-field', state: { value: '' }, editable: { value: v.string() } }),
);
const ownElement = `<script type="module">
  import { componentContract, Connector, define, html } from '/liitin/client.js';
  define(class extends Connector(componentContract({ tag: 'own-field', state: { value: '' }, editable: { value: {} } })) {
    render() {
      return html\`<input .value=\${this.value} @input=\${({ target }) => this.edit('value', target.value)}><p>\${this.errorMessage}</p>\`;
    }
  });
</script>`;

/** A focused field and a button, 400 ms from their server. */
async function slowForm(t, field, button = new Button()) {
  const body = `${ownElement}<${field.tag} connect="field"></${field.tag}><lt-button connect="button">Go</lt-button>`;
  const site = await startSite(t, body, (ui) => [ui.expose('field', field), ui.expose('button', button)]);
  const page = await visit(t, site.url);
  await Promise.all([page.live(field.tag), page.live('lt-button')]);
  site.proxy.latency = 400;
  const input = page.locator('input');
  await input.focus();
  return { ...site, page, input };
}

for (const Field of [TextField, OwnField]) {
  describe(`<${Field.contract.tag}> at 400 ms`, { concurrency: 2 }, () => {
    test('every character survives a listener that validates each key', async (t) => {
      const field = new Field();
      field.on('change', ({ value }) => (field.errorMessage = `${value.length} characters`));
      const { page, input } = await slowForm(t, field);
      const text = 'The quick brown fox jumps';
      await page.keyboard.type(text, { delay: 45 });
      await page.getByText('25 characters').waitFor();
      assert.deepEqual([await input.inputValue(), field.value], [text, text]);
    });

    test('the caret stays while a listener upper-cases an edit in the middle', async (t) => {
      const field = new Field({ value: 'START END' });
      field.on('change', ({ value }) => (field.value = value.toUpperCase()));
      const { page, input } = await slowForm(t, field);
      await input.evaluate((element) => element.setSelectionRange(6, 6));
      await page.keyboard.type('the straße ', { delay: 60 });
      await page.idle();
      assert.deepEqual(await input.evaluate(({ value, selectionStart }) => [value, selectionStart]), [
        'START THE STRASSE END',
        18,
      ]);
      await page.keyboard.type('x');
      await page.idle();
      assert.deepEqual([await input.inputValue(), field.value], Array(2).fill('START THE STRASSE XEND'));
    });

    test('a composition is sent as it goes, and nothing writes to the input until it ends', async (t) => {
      const field = new Field();
      field.on('change', ({ value }) => (field.value = value.toUpperCase()));
      const { page, input } = await slowForm(t, field);
      const devtools = await page.context().newCDPSession(page);
      for (const text of ['k', 'ka']) {
        await devtools.send('Input.imeSetComposition', {
          text,
          selectionStart: text.length,
          selectionEnd: text.length,
        });
        await page.idle();
        assert.deepEqual([await input.inputValue(), field.value], [text, text.toUpperCase()]);
      }
      // Had the composition been broken, this would add to the text and not replace it.
      await devtools.send('Input.insertText', { text: 'かa' });
      await page.idle();
      assert.deepEqual([await input.inputValue(), field.value], ['かA', 'かA']);
    });
  });
}

describe('at 400 ms', { concurrency: 2 }, () => {
  for (const sync of ['input', 'change', 'deferred']) {
    test(`with sync="${sync}", Enter and a click see the final text, and typing goes on after a clear`, async (t) => {
      const [field, button, seen] = [new TextField({ sync }), new Button(), []];
      const send = () => {
        seen.push(field.value);
        field.value = '';
      };
      field.on('enter', send);
      button.on('click', send);
      const { page, input } = await slowForm(t, field, button);
      await page.keyboard.type('hello\nworld, and more\nlast', { delay: 40 });
      await page.getByRole('button').click();
      await page.idle();
      assert.deepEqual([seen, await input.inputValue()], [['hello', 'world, and more', 'last'], '']);
    });
  }

  test('a double click on a button whose handler disables it runs the handler once', async (t) => {
    const button = new Button();
    let runs = 0;
    button.on('click', () => (runs++, (button.disabled = true)));
    const { page } = await slowForm(t, new TextField(), button);
    await page.getByRole('button').dblclick();
    await page.idle();
    assert.deepEqual([runs, (await page.errors()).map(({ code }) => code)], [1, ['refused']]);
  });

  test('a paste of 1.6 million characters shows an error and stays, with no disconnect and no resend', async (t) => {
    const field = new TextField();
    const { page, input, proxy } = await slowForm(t, field);
    const connections = proxy.arrivals.length;
    await page.keyboard.insertText('x'.repeat(1_600_000));
    await page.locator('lt-text-field [part=error]').getByText('too long').waitFor();
    await page.idle();
    assert.deepEqual([await input.evaluate(({ value }) => value.length), field.value], [1_600_000, '']);
    assert.deepEqual(
      [(await page.errors()).map(({ code }) => code), proxy.arrivals.length],
      [['too-large'], connections],
    );
    await input.fill('short');
    await until(() => field.value === 'short');
    assert.equal(await page.locator('lt-text-field [part=error]').textContent(), '');
  });
});
