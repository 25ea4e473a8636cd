import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { connection, control, live, onServer } from '../support/page.js';

export const type = (text) => sendKeys({ type: text });
export const press = (key) => sendKeys({ press: key });

export async function pressWith(modifier, key) {
  await sendKeys({ down: modifier });
  await press(key);
  await sendKeys({ up: modifier });
}

/** With the real mouse, near the start of the element. */
export function click(element) {
  const { left, top, height } = element.getBoundingClientRect();
  return sendMouse({ type: 'click', position: [Math.round(left + 6), Math.round(top + height / 2)] });
}

/** Types over all the text of a field. */
export async function retype(field, text) {
  field.focus();
  control(field).select();
  await (text ? type(text) : press('Backspace'));
  await connection.idle();
}

/** Exposes one component as `it`, keeps it as `kept.it`, and returns the element that `markup` has for it. */
export async function connected(Class, init, markup) {
  await onServer(
    (context, name, options) => void context.ui.expose('it', (context.kept.it = new context[name](options))),
    Class,
    init,
  );
  const root = await live(`<div>${markup}</div>`);
  return root.querySelector('[connect]');
}

export const serverHas = async (key = 'value') => (
  await connection.idle(),
  onServer(({ kept }, name) => kept.it[name], key)
);
export const serverSets = (state) =>
  onServer(({ kept }, values) => void Object.assign(kept.it, values), state);
export const message = (field) => field.shadowRoot.querySelector('#error').textContent;
/** What a browser does by default comes a task after the event. */
export const nextTask = () => new Promise((resolve) => setTimeout(resolve));

/** Pastes over all the text of a field, by way of the real clipboard. */
export async function paste(field, text) {
  const source = Object.assign(document.createElement('textarea'), { value: text });
  document.body.append(source);
  source.focus();
  source.select();
  await pressWith('Control', 'c');
  source.remove();
  field.focus();
  control(field).select();
  await pressWith('Control', 'v');
  await connection.idle();
}
