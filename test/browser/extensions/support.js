import { sendMouse } from '@web/test-runner-commands';
import { control, live, onServer, until } from '../support/page.js';

export const frames = async (count = 3) => {
  while (count--) await new Promise(requestAnimationFrame);
};
export const inputOf = (owner) => (owner.shadowRoot ? control(owner) : owner);
export const box = (element) => element.getBoundingClientRect();

/** The parts of that name that are inside a field now. */
export function adornments(owner, name) {
  const host = (owner.shadowRoot ?? owner.closest('body > div')).querySelector('[data-lt-adornments]');
  return [...(host?.shadowRoot.querySelectorAll(name ? `[part=${name}]` : '[part]') ?? [])];
}

export const bubbles = (owner) =>
  [document, owner.shadowRoot].flatMap((root) => [...(root?.querySelectorAll(':popover-open') ?? [])]);

/** Waits for an open bubble that has its place. */
export async function bubble(owner) {
  await until(() => bubbles(owner)[0]?.style.translate);
  await frames();
  return bubbles(owner)[0];
}

export function point(element, type = 'move') {
  const { x, y, width, height } = box(element);
  return sendMouse({ type, position: [Math.round(x + width / 2), Math.round(y + height / 2)] });
}
export const pointAway = () => sendMouse({ type: 'move', position: [innerWidth - 2, innerHeight - 2] });

/** Headless browsers have no Caps Lock to press. */
export function pressWithCapsLock(input, on) {
  input.dispatchEvent(
    new KeyboardEvent('keyup', { key: 'a', modifierCapsLock: on, bubbles: true, composed: true }),
  );
}

/** Shows a server component as `kept.it`, with one extension as `kept.extension`. */
export async function extended(type, init, extension, state) {
  const tag = await onServer(
    (context, type, init, extension, state) => {
      const { ui, kept } = context;
      kept.it = ui.expose('it', new context[type](init));
      kept.extension = new context[extension](state).extend(kept.it);
      return kept.it.tag;
    },
    type,
    init,
    extension,
    state,
  );
  return live(`<${tag} connect="it" style="margin: 60px"></${tag}>`);
}
