import { expect, fixture } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { onServer, until } from '../support/page.js';
import {
  box,
  bubble,
  bubbles,
  extended,
  frames,
  inputOf,
  point,
  pointAway,
  pressWithCapsLock,
} from './support.js';

const closed = (owner) => until(() => !bubbles(owner).length);
const description = (element) =>
  element
    .getAttribute('aria-describedby')
    .split(' ')
    .map((id) => element.getRootNode().getElementById(id)?.textContent)
    .filter(Boolean);

beforeEach(pointAway);

describe('Tooltip', () => {
  for (const tag of ['a', 'button', 'lt-link', 'lt-button']) {
    it(`on <${tag}> opens on hover and on focus, closes on Escape, and describes it`, async () => {
      const owner = await fixture(
        `<${tag} href="#" lt-tooltip="Help" style="display: inline-block; margin: 60px">Go</${tag}>`,
      );
      await frames();
      expect(description(inputOf(owner))).to.eql(['Help']);
      await point(owner);
      expect(box(await bubble(owner)).bottom).to.be.within(box(owner).top - 8, box(owner).top);
      await pointAway();
      await closed(owner);
      owner.focus();
      await bubble(owner);
      await sendKeys({ press: 'Escape' });
      await closed(owner);
      expect(document.activeElement === owner).to.equal(true);
    });
  }

  it('stays while the pointer is on it, and not for the focus that a click leaves', async () => {
    const button = await fixture('<button lt-tooltip="Help" style="margin: 60px">Go</button>');
    await point(button, 'click');
    await point(await bubble(button));
    await frames(20);
    expect(bubbles(button)).to.have.length(1);
    await pointAway();
    await closed(button);
  });

  it('is not clipped by a container or by the window', async () => {
    const { firstChild: button } = await fixture(
      `<div style="position: fixed; top: 0; left: 0; overflow: hidden; scale: 1"><button lt-tooltip="${'Long text '.repeat(20)}">Go</button></div>`,
    );
    button.focus();
    const tip = await bubble(button);
    const { left, top, right, bottom } = box(tip);
    expect(top).to.be.above(box(button).bottom);
    const corners = [
      document.elementFromPoint(left + 5, top + 5),
      document.elementFromPoint(right - 5, bottom - 5),
    ];
    expect(corners.every((element) => element === tip)).to.equal(true);
  });

  it('shows above a modal dialog, whose Escape is the second', async () => {
    const dialog = await fixture('<dialog><button lt-tooltip="Help">Go</button></dialog>');
    dialog.showModal();
    const tip = await bubble(dialog);
    expect(document.elementFromPoint(box(tip).x + 9, box(tip).y + 9) === tip).to.equal(true);
    await sendKeys({ press: 'Escape' });
    expect([dialog.open, bubbles(dialog).length]).to.eql([true, 0]);
    await sendKeys({ press: 'Escape' });
    await until(() => !dialog.open);
  });

  it('follows its owner in a scroll container, and is not shown without it', async () => {
    const scroller = await fixture(
      '<div style="height: 100px; margin: 60px; overflow: auto"><button lt-tooltip="Help" style="margin-block: 40px 500px">Go</button></div>',
    );
    scroller.firstChild.focus();
    const tip = await bubble(scroller);
    const { top } = box(tip);
    scroller.scrollTop = 20;
    await until(() => box(tip).top === top - 20);
    scroller.scrollTop = 300;
    await until(() => !tip.checkVisibility({ visibilityProperty: true }));
  });

  it('closes when the server hides its target', async () => {
    const button = await extended('Button', { caption: 'Go' }, 'Tooltip', { text: 'Help' });
    button.focus();
    await bubble(button);
    await onServer(({ kept }) => void (kept.it.hidden = true));
    await closed(button);
  });

  it("keeps the page's description, also one written later", async () => {
    const { firstChild: input } = await fixture(
      '<p><input lt-tooltip="Help"><span id="hint">Hint</span></p>',
    );
    await frames();
    input.setAttribute('aria-describedby', 'hint');
    await frames();
    expect(description(input)).to.eql(['Hint', 'Help']);
    input.removeAttribute('lt-tooltip');
    await until(() => input.getAttribute('aria-describedby') === 'hint');
  });
});

describe('CapsLockWarning', () => {
  it('is an alert while Caps Lock is on and the field has focus', async () => {
    const field = await extended('PasswordField', {}, 'CapsLockWarning', {});
    for (const end of [() => pressWithCapsLock(inputOf(field), false), () => inputOf(field).blur()]) {
      field.focus();
      pressWithCapsLock(inputOf(field), true);
      const { role, textContent } = await bubble(field);
      expect([role, textContent]).to.eql(['alert', 'Caps Lock is on']);
      end();
      await closed(field);
    }
  });

  for (const tag of ['input', 'lt-password-field']) {
    it(`and a tooltip on the same side of <${tag}> do not cover each other`, async () => {
      const owner = await fixture(
        `<${tag} lt-caps-lock-warning lt-tooltip="Help" lt-tooltip-placement="bottom-start"></${tag}>`,
      );
      await frames();
      owner.focus();
      await bubble(owner);
      pressWithCapsLock(inputOf(owner), true);
      await until(() => bubbles(owner).length === 2);
      await frames();
      const [upper, lower] = bubbles(owner)
        .map(box)
        .sort((a, b) => a.top - b.top);
      expect([upper.top >= box(owner).bottom, lower.top >= upper.bottom]).to.eql([true, true]);
    });
  }
});
