import { expect, fixture } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { connection, errors, onServer, until } from '../support/page.js';
import { extended, frames } from './support.js';

async function press(combination) {
  const keys = combination.split('+');
  for (const down of keys) await sendKeys({ down });
  for (const up of keys.reverse()) await sendKeys({ up });
  await connection.idle();
}

/** Renders markup. `clicks` has the text of each element that is clicked. */
async function page(markup) {
  const root = await fixture(`<div>${markup}</div>`);
  const clicks = [];
  root.addEventListener('click', (event) => (clicks.push(event.target.textContent), event.preventDefault()));
  await frames();
  return { root, clicks };
}

describe('Shortcut', () => {
  for (const tag of ['a', 'button', 'lt-link', 'lt-button']) {
    it(`clicks <${tag}>, for exactly its keys`, async () => {
      const { clicks } = await page(`<${tag} href="#" lt-shortcut="alt + k">Go</${tag}>`);
      for (const keys of ['k', 'Alt+Shift+k', 'Alt+k']) await press(keys);
      expect(clicks).to.eql(['Go']);
    });
  }

  for (const tag of ['input', 'lt-text-field']) {
    it(`focuses <${tag}>, and then lets the same key be typed`, async () => {
      const field = (await page(`<${tag} lt-shortcut="q"></${tag}>`)).root.firstChild;
      await press('q');
      expect([document.activeElement === field, field.value]).to.eql([true, '']);
      await press('q');
      expect(field.value).to.equal('q');
    });
  }

  it("clicks the server's button, unless that is disabled or hidden", async () => {
    await extended('Button', { caption: 'Save' }, 'Shortcut', { keys: 'F2' });
    await onServer(({ kept }) => void kept.it.on('click', () => (kept.clicks = (kept.clicks ?? 0) + 1)));
    for (const state of [{}, { disabled: true }, { disabled: false, hidden: true }, { hidden: false }]) {
      await onServer(({ kept }, state) => void Object.assign(kept.it, state), state);
      await press('F2');
    }
    expect(await onServer(({ kept }) => kept.clicks)).to.equal(2);
  });

  it('fires on the server for a UI, which may have several', async () => {
    await onServer(({ ui, kept, Shortcut }) => {
      kept.seen = [];
      for (const keys of ['F2', 'Alt+K'])
        new Shortcut({ keys }).extend(ui).on('press', () => kept.seen.push(keys));
    });
    await press('Alt+k');
    await press('F2');
    expect(await onServer(({ kept }) => kept.seen)).to.eql(['Alt+K', 'F2']);
  });

  it('passes over what is hidden, disabled, inert or behind a modal dialog', async () => {
    const button = (text, attribute = '') => `<button lt-shortcut="F2" ${attribute}>${text}</button>`;
    const unusable = ['hidden', 'disabled', 'inert']
      .map((attribute) => button(attribute, attribute))
      .join('');
    const { root, clicks } = await page(
      `${unusable}${button('page')}${button('second')}<dialog>${button('dialog')}</dialog>`,
    );
    await press('F2');
    root.lastChild.showModal();
    await press('F2');
    expect(clicks).to.eql(['page', 'dialog']);
  });

  it('takes Enter from an input, but not from a text area or another button', async () => {
    const { root, clicks } = await page(
      '<input><textarea></textarea><button>Cancel</button><button lt-shortcut="Enter">Save</button>',
    );
    for (const element of root.children) {
      element.focus();
      await press('Enter');
    }
    expect(clicks).to.eql(['Save', 'Cancel', 'Save']);
  });

  it('knows its key on other layouts, and acts once while it is held', async () => {
    const cases = [
      ['Ctrl+S', { key: 'ы', code: 'KeyS', ctrlKey: true }, 1],
      ['Alt+S', { key: 'ß', code: 'KeyS', altKey: true }, 1],
      ['Ctrl+S', { key: 'o', code: 'KeyS', ctrlKey: true }, 0],
      ['Shift+1', { key: '!', code: 'Digit1', shiftKey: true }, 1],
      ['?', { key: '?', code: 'Slash', shiftKey: true }, 1],
      ['Ctrl++', { key: '+', code: 'Equal', ctrlKey: true, shiftKey: true }, 1],
      ['Ctrl+Alt+2', { key: '@', code: 'Digit2', ctrlKey: true, altKey: true, modifierAltGraph: true }, 0],
      ['F2', { key: 'F2', repeat: true }, 0],
      ['Enter', { key: 'Enter', isComposing: true }, 0],
    ];
    for (const [keys, init, count] of cases) {
      const { root, clicks } = await page(`<button lt-shortcut="${keys}"></button>`);
      root.dispatchEvent(new KeyboardEvent('keydown', { ...init, bubbles: true, cancelable: true }));
      expect(clicks, keys).to.have.length(count);
      root.remove();
    }
  });

  it('names a combination that it cannot read', async () => {
    await page(
      ['Crtl+S', 'Ctrl+', 'Ctrl', 'A+B'].map((keys) => `<button lt-shortcut="${keys}"></button>`).join(''),
    );
    await until(() => errors.length === 4);
    expect(errors.splice(0)[0].message).to.contain('"Crtl+S" is no key combination');
  });
});
