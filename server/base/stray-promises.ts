/**
 * Schema libraries drop promises. Zod does whenever it gives up on a run, and it awaits several checks in turn.
 * ArkType, and Valibot's synchronous actions, take the promise of an async function for its result. One that rejects
 * would end the process, and nothing in their APIs leads to it. So V8's promise hooks find it.
 */

import { promiseHooks } from 'node:v8';
import type { Report } from './errors.js';

interface Run {
  readonly report: Report;
  /** What its work returned, unless that threw. */
  returned?: { outcome: unknown };
  /** How many of its promises have yet to settle. */
  pending: number;
}

/** The runs whose new promises are watched. The hooks are on only while there is one. */
const open = new Set<Run>();
let stopHooks: (() => void) | undefined;
/** The one whose code runs now. */
let current: Run | undefined;
/** The promises that this code has made, each with the one that it continues. */
const fresh = new Map<Promise<unknown>, Promise<unknown> | undefined>();
const owners = new WeakMap<Promise<unknown>, Run>();
/** Those that something awaits, and that so are no strays. */
const awaited = new WeakSet<Promise<unknown>>();

/**
 * Runs `work`, so that no promise which it makes on the way to its outcome becomes an unhandled rejection.
 *
 * @param report Gets the failure of one that nothing awaits, unless the outcome is a failure too.
 */
export function withoutStrays<T>(work: () => T, report: Report): T {
  const outer = current;
  const run: Run = (current = { report, pending: 0 });
  if (!open.size) stopHooks = promiseHooks.createHook(hooks) as () => void;
  open.add(run);
  try {
    return (run.returned = { outcome: work() }).outcome;
  } finally {
    leave();
    const { returned } = run;
    // After a failure the other checks go on, and the run stays open until they have ended.
    if (!run.pending) close(run);
    else if (returned) Promise.resolve(returned.outcome).then(() => close(run), ignore);
    current = outer;
  }
}

/** For the work itself to ask. */
export function hasMadePromise(): boolean {
  return fresh.size > 0;
}

const hooks = {
  init(promise: Promise<unknown>, parent: Promise<unknown> | undefined): void {
    if (current) fresh.set(promise, parent);
  },
  settled(promise: Promise<unknown>): void {
    // No continuation settles this soon. This is `await 0`, whose parent is the async function's own promise.
    if (fresh.has(promise)) fresh.set(promise, undefined);
  },
  before(promise: Promise<unknown>): void {
    const owner = owners.get(promise);
    current = owner && open.has(owner) ? owner : undefined;
  },
  after: leave,
};

/** Watches the fresh promises. Doing so makes promises too, so it cannot be done as they are made. */
function leave(): void {
  const run = current;
  current = undefined;
  if (!run) return;
  for (const [promise, parent] of fresh) {
    owners.set(promise, run);
    if (parent) awaited.add(parent);
    // The `then` of a subclass may start work, or count as awaiting it.
    if (promise.constructor === Promise) void watch(promise, run);
  }
  fresh.clear();
}

async function watch(promise: Promise<unknown>, run: Run): Promise<void> {
  run.pending++;
  const [own] = await Promise.allSettled([promise]);
  if (!--run.pending) close(run);
  if (own.status === 'fulfilled' || !run.returned) return;
  const [whole] = await Promise.allSettled([run.returned.outcome]);
  if (whole.status === 'fulfilled' && !awaited.has(promise)) run.report(own.reason);
}

function close(run: Run): void {
  if (open.delete(run) && !open.size) stopHooks!();
}

function ignore(): void {}
