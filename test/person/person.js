import { setTimeout as wait } from 'node:timers/promises';
import { PRESS_MS } from '../support/person.js';
import { weighted } from '../support/random.js';

/** Each key is a character that no other is, so it can be followed wherever it goes. */
const FIRST_CHARACTER = 0x4e00;

/** Looks at the screen, aims, and then clicks and types without looking again. */
export class Person {
  /** Counts keys and clicks. */
  actions = 0;
  /** Called before each. */
  onAction;

  #page;
  #devtools;
  #random;
  #keys = 0;
  /** No two clicks are on the same pixel, so the server's log tells which of them ran. */
  #pixels = new Set();

  constructor(page, devtools, random) {
    this.#page = page;
    this.#devtools = devtools;
    this.#random = random;
  }

  view() {
    return this.#page.evaluate(() => window.witness.view());
  }

  /** Does one thing of their own choosing. */
  async act() {
    const random = this.#random;
    const { controls, crosses, dialog } = await this.view();
    const find = (pattern) => controls.filter(({ control, type }) => pattern.test(`${type} ${control}`));
    const choose = (weight, targets, act) => [
      targets.length && weight,
      () => act(targets[random(targets.length)]),
    ];
    const [, act] = weighted(random, {
      form: choose(5, find(/^input .* (Ticket|R\d+ #)/), (field) => this.#fill(field)),
      cell: choose(5, find(/^input .* R\d+$/), (field) => this.#fill(field)),
      save: choose(3, find(/^button Save/), (button) => this.#clickOnceOrTwice(button)),
      vote: choose(4, find(/^button Vote/), (button) => this.#clickOnceOrTwice(button)),
      open: choose(3, find(/^button (Comment|Delete)/), (button) => this.#clickOnceOrTwice(button)),
      answer: choose(2, find(/^button (Cancel|Yes|No)/), (button) => this.#clickOnceOrTwice(button)),
      row: choose(1, find(/ Row of/), (row) => this.#activate(row)),
      escape: choose(0.5, dialog ? [dialog] : [], () => this.hit('Escape')),
      dismiss: choose(3, crosses, (box) => this.click({ box })),
      scroll: choose(0.5, find(/ Row of/), (row) => this.#scroll(row)),
      pause: [0.5, () => wait(random(300))],
    });
    await act();
  }

  /** @returns The place, for a second click. */
  async click({ box }) {
    const along = (start, size) => Math.round(start + size * (0.25 + this.#random(100) / 200));
    return this.#press({ x: along(box.x, box.width), y: along(box.y, box.height) });
  }

  async hit(key) {
    this.#count();
    await this.#page.keyboard.press(key);
  }

  #count() {
    this.actions++;
    this.onAction?.();
  }

  async #press({ x, y }, clickCount = 1) {
    while (this.#pixels.has(`${x} ${y}`)) x++;
    this.#pixels.add(`${x} ${y}`);
    this.#count();
    const { mouse } = this.#page;
    await mouse.move(x, y);
    await mouse.down({ clickCount });
    await wait(PRESS_MS);
    await mouse.up({ clickCount });
    return { x, y };
  }

  async #clickOnceOrTwice(button) {
    const place = await this.click(button);
    if (this.#random(3)) return;
    await wait(this.#random(150));
    await this.#press(place, 2);
  }

  /** @returns Whether the click met a control of that type, if not that very one. */
  async #enter(target) {
    await this.click(target);
    return (await this.#page.evaluate(() => window.witness.pressed().type)) === target.type;
  }

  async #fill(field) {
    if (!(await this.#enter(field))) return;
    for (let left = 1 + this.#random(7); left > 0; left--) {
      await wait(this.#random(120));
      const key = String.fromCodePoint(FIRST_CHARACTER + this.#keys++);
      this.#count();
      // Playwright would insert such a character with no key event.
      await this.#devtools.send('Input.dispatchKeyEvent', { type: 'keyDown', key, text: key });
      await this.#devtools.send('Input.dispatchKeyEvent', { type: 'keyUp', key });
    }
  }

  async #activate(row) {
    if (!(await this.#enter(row))) return;
    await wait(this.#random(600));
    await this.hit('Enter');
  }

  async #scroll({ box }) {
    await this.#page.mouse.move(box.x + 5, box.y + 5);
    await this.#page.mouse.wheel(0, this.#random(300) - 150);
  }
}
