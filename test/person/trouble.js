// What the server and the network do while the person works.
import { setTimeout as wait } from 'node:timers/promises';
import { weighted } from '../support/random.js';

/** How long a UI outlives its link. */
export const GRACE_MS = 1200;
const REFRESH_MS = 200;
const [MIN_ROWS, MAX_ROWS] = [4, 10];

/** Each takes the screen and the run. Those that take something away put it back. */
const changes = {
  insert: [3, (screen, run) => addRow(screen, run, `R${run.number()}`)],
  relist: [3, (screen, run) => addRow(screen, run)],
  unlist: [4, unlist],
  reorder: [4, reorder],
  refreshRow: [3, refreshRow],
  banner: [2, ({ banner }) => (banner.hidden = !banner.hidden)],
  move: [2, ({ root, form, grid }, { random }) => root.add(random(2) ? form : grid)],
  hideField: [1, ({ fields }, run) => hide(fields[run.random(2)], run)],
  hideForm: [1, ({ form }, run) => hide(form, run)],
  hideGrid: [1, ({ grid }, run) => hide(grid, run)],
  takeForm: [1, ({ root, form }, run) => take(root, form, run)],
  takeGrid: [1, ({ root, grid }, run) => take(root, grid, run)],
};

const breaks = {
  cut: [3, ({ proxy }) => proxy.cut()],
  halfOpen: [3, halfOpen],
  outage: [2, outage],
};

/** Goes by the person's pace and not by the clock, so that a slow machine has no more of it. */
export class Trouble {
  #run;
  #refreshing;
  /** What is under way, for each table. */
  #running = new Map();

  constructor(run) {
    this.#run = run;
  }

  /** Call it before each key or click. What it starts falls anywhere in or after that. */
  stir() {
    const run = this.#run;
    run.store.flaky = true;
    this.#refreshing ??= setInterval(() => run.screen.grid.refresh(), REFRESH_MS);
    this.#maybe(3, changes, (change) => change(run.screen, run));
    this.#maybe(15, breaks, (cut) => cut(run));
  }

  /** Resolves when all is in its place again. */
  async stop() {
    this.#refreshing = clearInterval(this.#refreshing);
    await Promise.all(this.#running.values());
    this.#run.store.flaky = false;
  }

  #maybe(odds, table, start) {
    const { random, note } = this.#run;
    if (random(odds) || this.#running.has(table)) return;
    const [name, act] = weighted(random, table);
    const done = wait(random(200)).then(() => (note('trouble', { name }), start(act)));
    this.#running.set(
      table,
      done.finally(() => this.#running.delete(table)),
    );
  }
}

function addRow({ grid }, { store, random }, id) {
  if (store.listed.length >= MAX_ROWS || !(id ??= store.unlisted.pop())) return;
  store.listed.splice(random(store.listed.length + 1), 0, id);
  void grid.refresh();
}

function unlist({ grid }, { store, random }) {
  if (store.listed.length > MIN_ROWS) store.unlist(store.listed[random(store.listed.length)]);
  void grid.refresh();
}

function reorder({ grid }, { store: { listed }, random }) {
  listed.splice(random(listed.length), 0, ...listed.splice(random(listed.length), 1));
  if (!random(3)) listed.reverse();
  void grid.refresh();
}

async function refreshRow({ grid }, { store, random }) {
  for (const row of await store.read(store.listed.slice(random(MIN_ROWS)).slice(0, 1))) grid.refreshRow(row);
}

async function hide(component, { random }) {
  component.hidden = true;
  await wait(random(500));
  component.hidden = false;
}

async function take(parent, component, { random }) {
  parent.remove(component);
  if (random(3)) await wait(random(500));
  parent.add(component);
}

async function halfOpen({ proxy, random }) {
  proxy.silence(['up', 'down', 'both'][random(3)]);
  await wait(100 + random(500));
  proxy.cut();
}

/** Long enough for the UI to end, so that the page gets a rebuilt one. */
async function outage({ proxy, random }) {
  if (random(2)) await halfOpen({ proxy, random });
  proxy.goOffline();
  await wait(GRACE_MS + 100);
  proxy.goOnline();
}
