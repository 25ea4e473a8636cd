import { expect, fixture } from '@open-wc/testing';
import { connection, live, onServer, until } from '../support/page.js';
import { adornments, bubbles, frames, inputOf, pressWithCapsLock } from './support.js';

const markup = '<img src=x>';
const bubbleText = (owner) => bubbles(owner)[0]?.textContent;

/** `shown` reads back the primary key from the page, once `provoke` has run. */
const builtIns = {
  ResetButton: {
    attribute: 'lt-reset-button',
    key: 'label',
    shown: (owner) => adornments(owner)[0]?.ariaLabel,
  },
  Tooltip: { attribute: 'lt-tooltip', key: 'text', shown: bubbleText },
  CapsLockWarning: { attribute: 'lt-caps-lock-warning', key: 'text', shown: bubbleText },
  FieldIcon: { attribute: 'lt-field-icon', key: 'icon', shown: (owner) => adornments(owner)[0]?.textContent },
  Shortcut: {
    attribute: 'lt-shortcut',
    key: 'keys',
    values: ['Alt+K', 'F2'],
    shown: (owner) => inputOf(owner).getAttribute('aria-keyshortcuts') ?? undefined,
  },
};

function provoke(owner) {
  inputOf(owner).focus();
  pressWithCapsLock(inputOf(owner), true);
}

/** Each way to put an extension on an element: `start`, `set` a key, and `stop`. */
const byAttribute = ({ attribute, key }, owner) => ({
  start: (value) => owner.setAttribute(attribute, value),
  set: (name, value) =>
    name === key
      ? owner.setAttribute(attribute, value)
      : owner.toggleAttribute(`${attribute}-${name}`, value),
  stop: () => owner.removeAttribute(attribute),
});
const set = (name, value) =>
  onServer(({ kept }, name, value) => void (kept.extension[name] = value), name, value);
const create = (type, state) =>
  onServer((context, type, state) => void (context.kept.extension = new context[type](state)), type, state);
const exposed = ({ attribute, key, type }, owner) => ({
  async start(value) {
    await create(type, { [key]: value });
    await onServer(({ ui, kept }) => void ui.expose('extension', kept.extension));
    owner.setAttribute(`${attribute}-connect`, 'extension');
    owner.setAttribute(attribute, '');
  },
  set,
  stop: () => [attribute, `${attribute}-connect`].forEach((name) => owner.removeAttribute(name)),
});
const extending = ({ key, type }) => ({
  async start(value) {
    await create(type, { [key]: value });
    await onServer(({ kept }) => void kept.extension.extend(kept.field));
  },
  set,
  stop: () => onServer(({ kept }) => void kept.extension.remove()),
});

const native = '<input value="Ada" aria-label="Name" aria-describedby="own">';
const uses = [
  ['on an <input>, with no server', native, byAttribute],
  [
    'on a text field, with no server',
    '<lt-text-field caption="Name" value="Ada"></lt-text-field>',
    byAttribute,
  ],
  ['exposed, on an <input>', native, exposed],
  ["extending the server's field", '<lt-password-field connect="field"></lt-password-field>', extending],
];

/** Records the listeners and observers that are set up from now on. `left()` names those still there. */
function track() {
  const [listeners, observers, undo] = [[], new Set(), []];
  const spy = (prototype, name, before) => {
    const original = prototype[name];
    prototype[name] = function (...args) {
      before(this ?? window, ...args);
      return original.apply(this, args);
    };
    undo.push(() => (prototype[name] = original));
  };
  spy(EventTarget.prototype, 'addEventListener', (target, type, listener, options) =>
    listeners.push({ target, type, listener, signal: options?.signal }),
  );
  spy(EventTarget.prototype, 'removeEventListener', (target, type, listener) => {
    for (const entry of listeners)
      entry.removed ||= entry.target === target && entry.type === type && entry.listener === listener;
  });
  for (const { prototype } of [ResizeObserver, IntersectionObserver, MutationObserver]) {
    // Liitin's one observer of the whole page stays.
    spy(prototype, 'observe', (observer, _, options) => options?.subtree || observers.add(observer));
    spy(prototype, 'disconnect', (observer) => observers.delete(observer));
  }
  const isLive = ({ target, removed, signal }) =>
    !removed && !signal?.aborted && (target.isConnected || target === window || target === visualViewport);
  return {
    left: () => [...listeners.filter(isLive).map(({ type }) => type), ...[...observers].map(String)],
    stop: () => undo.forEach((restore) => restore()),
  };
}

function snapshot(owner) {
  const input = inputOf(owner);
  const { padding, width, boxSizing } = getComputedStyle(input);
  return {
    html: [document.head.innerHTML, document.body.innerHTML, owner.shadowRoot?.innerHTML],
    style: [padding, width, boxSizing, input.getAnimations().length, document.adoptedStyleSheets.length],
    accessor: Object.getOwnPropertyDescriptor(input, 'value')?.set,
  };
}

for (const [type, builtIn] of Object.entries(builtIns)) {
  const { key, shown, values: [first, second] = ['One', markup] } = builtIn;

  for (const [title, html, createUse] of uses) {
    describe(`${type} ${title}`, () => {
      let owner, use, before, tracker;
      const shows = (value) => until(() => (provoke(owner), shown(owner) === value));

      beforeEach(async () => {
        await onServer(
          ({ ui, kept, PasswordField }) =>
            void (kept.field = ui.expose('field', new PasswordField({ caption: 'Name', value: 'Ada' }))),
        );
        owner = (await live(`<main><p id="own">Own</p>${html}</main>`)).lastElementChild;
        use = createUse({ ...builtIn, type }, owner);
        before = snapshot(owner);
        tracker = track();
        await use.start(first);
        await shows(first);
      });
      afterEach(() => tracker.stop());

      it('follows its state, as text, rests while disabled, and is accessible', async () => {
        await use.set(key, second);
        await shows(second);
        tracker.stop();
        await expect(owner.parentElement).to.be.accessible();
        await use.set('disabled', true);
        // An icon does nothing that could rest.
        await shows(type === 'FieldIcon' ? second : undefined);
      });

      it('leaves its owner in place, and nothing behind', async () => {
        expect(owner.parentElement.localName).to.equal('main');
        await use.stop();
        await connection.idle();
        await frames();
        expect(snapshot(owner)).to.eql(before);
        expect(tracker.left()).to.eql([]);
      });

      it('goes with its owner', async () => {
        const parent = owner.parentElement;
        owner.remove();
        await connection.idle();
        await frames();
        expect([parent.children.length, document.querySelector('[popover]'), tracker.left()]).to.eql([
          1,
          null,
          [],
        ]);
      });

      it('moves with its owner', async () => {
        const [from, to] = [owner.parentElement, await fixture('<section></section>')];
        to.append(owner);
        await frames();
        await shows(first);
        expect(from.children.length).to.equal(1);
      });
    });
  }
}
