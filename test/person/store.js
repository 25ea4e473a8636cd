import { setTimeout as wait } from 'node:timers/promises';

const MAX_DELAY_MS = 40;

/** A database that outlives the UIs. It takes its time, answers in order, and while `flaky` fails some writes. */
export class Store {
  flaky = false;
  /** The ids of the grid's rows, in order, and those that were taken off it. */
  listed = ['R1', 'R2', 'R3', 'R4', 'R5', 'R6'];
  unlisted = [];
  /** By the name of the field, as in `Note of R1`. */
  texts = new Map();

  #random;
  #note;
  #queue = Promise.resolve();
  #reads = 0;

  constructor(random, note) {
    this.#random = random;
    this.#note = note;
  }

  /** The answer may be out of date when it arrives. Each has a higher `version` than the one before. */
  async read(ids) {
    const records = await this.#inTurn(() => {
      const version = ++this.#reads;
      const text = (caption, id) => this.texts.get(`${caption} of ${id}`) ?? '';
      return (ids ?? this.listed).map((id) => ({
        id,
        version,
        Title: text('Title', id),
        Note: text('Note', id),
      }));
    });
    await wait(this.#random(MAX_DELAY_MS));
    return records;
  }

  /** @param texts By the caption of the field. */
  write(id, texts) {
    return this.#inTurn(() => {
      if (this.flaky && !this.#random(6)) throw new StoreDown();
      for (const [caption, text] of Object.entries(texts)) {
        const control = `${caption} of ${id}`;
        this.texts.set(control, text);
        this.#note('stored', { control, text });
      }
    });
  }

  unlist(id) {
    if (this.listed.includes(id)) this.unlisted.push(...this.listed.splice(this.listed.indexOf(id), 1));
  }

  #inTurn(act) {
    const done = this.#queue.then(() => wait(this.#random(MAX_DELAY_MS))).then(act);
    this.#queue = done.catch(() => {});
    return done;
  }
}

export class StoreDown extends Error {}
