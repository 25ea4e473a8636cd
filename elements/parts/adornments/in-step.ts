const due = new Map<object, Iterator<void>>();
const dueNextFrame = new Map<object, Iterator<void>>();

/**
 * Runs a job in a microtask, in step with all others: each to its first `yield`, then each to its second.
 * If they yield between writing styles and measuring, a page of fields costs as many layouts as one field.
 *
 * @param key A later job replaces one with the same key that has not started.
 */
export function inStep(key: object, job: Iterator<void>): void {
  if (!due.size) queueMicrotask(run);
  due.set(key, job);
}

/** The same in the next frame. With a callback each, the jobs would run one after another. */
export function inStepNextFrame(key: object, job: Iterator<void>): void {
  if (!dueNextFrame.size) requestAnimationFrame(release);
  dueNextFrame.set(key, job);
}

function release(): void {
  for (const [key, job] of dueNextFrame) inStep(key, job);
  dueNextFrame.clear();
}

function run(): void {
  let jobs = [...due.values()];
  due.clear();
  while (jobs.length) jobs = jobs.filter((job) => !job.next().done);
}
