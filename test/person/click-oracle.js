// Each click ran once, or has a message of its own, or is one of the two kinds that are dropped in silence.
import { unmatched } from './matching.js';

/** @returns The faults, each as a sentence. */
export function* judgeClicks(log) {
  const of = (kind) => log.filter((entry) => entry.kind === kind);
  const clicks = log.filter(isClick).map((click) => ({ ...click }));
  const doubles = of('press').flatMap((press) => firstHalf(press, log) ?? []);
  const name = ({ control, x, y }) => (x ? `${control} at ${x},${y}` : control);

  // One with no place came from a key, answered a question, or was led back to a control that had moved.
  for (const run of of('ran').sort((a, b) => !a.x - !b.x)) {
    const click = clicks
      .filter(({ run: taken, at }) => !taken && at <= run.at)
      .filter(({ x, y, control }) => (run.x ? x === run.x && y === run.y : control === run.control))
      .at(run.closed ? 0 : -1);
    if (!click) {
      if (!isDismissal(run, log) && !takeDoubleClick(run, doubles))
        yield `${name(run)} ran twice, or with no click`;
      continue;
    }
    click.run = run;
    if (click.control !== run.control) yield `${name(click)} ran as ${run.control}`;
    if (run.version < click.version) yield `${name(click)} ran on an older row than the one on the screen`;
  }

  for (const click of clicks) {
    const { run } = click;
    const earlier = clicks.filter((other) => other.at < click.at);
    const isStale = earlier.some((first) => overtakes(first, click, log));
    const isIgnored = /^Save/.test(click.control) && (click.busy || isSecondHalf(click, log));
    click.mustBeTold = run ? run.threw : !isStale && !isIgnored && !isAcrossDialog(click, log);
    if (run && earlier.some((first) => first.run?.life === run.life && overtakes(first, click, log, run.at)))
      yield `${name(click)} ran, though an earlier click had put it out of reach`;
    if (run && isIgnored && earlier.some((first) => repeats(click, first)))
      yield `${name(click)} ran, though it was busy`;
    if (run?.unsaved && !isComplainedOf(click, clicks, log)) click.mustBeTold = true;
  }

  // Those with a value are about edits.
  const failures = of('failure').filter(({ value }) => value === undefined);
  for (const { code, message, at } of failures)
    if (!of('message').some((entry) => entry.at >= at)) yield `no message shows for ${code}: ${message}`;
  for (const click of unmatched(
    clicks.filter(({ mustBeTold }) => mustBeTold),
    failures,
    isAbout,
  ))
    yield `${name(click)} ${click.run ? 'failed' : 'did not run'}, and the person was not told`;
  for (const { code, message } of unmatched(failures, clicks, (failure, click) => isAbout(click, failure)))
    yield `no click failed, and yet there is ${code}: ${message}`;
}

/** A press on a button, or Enter on a button or a row. */
function isClick({ kind, key, type, control }) {
  return kind === 'press' ? type === 'button' : key === 'Enter' && control && type !== 'input';
}

function isAbout({ control, at, run }, failure) {
  if (failure.at < at || (failure.control ?? control) !== control) return false;
  if (failure.code === 'outcome-unknown') return true;
  return failure.code === 'handler-failed' ? Boolean(run?.threw) : !run;
}

/** Whether a question was declined by Escape or by its cross. */
function isDismissal({ control, closed }, log) {
  const isAtIt = ({ kind, key, dialog, control }) =>
    dialog === closed.dialog && (kind === 'press' ? !control : /Escape|Enter/.test(key));
  return control.startsWith('No of') && log.some(isAtIt);
}

/** Whether a double click that missed its button has activated the row. Each does so once. */
function takeDoubleClick({ control, at }, doubles) {
  const index = doubles.findIndex((first) => first.at <= at && control === `Row of ${first.row}`);
  return index >= 0 && Boolean(doubles.splice(index, 1));
}

/** Whether `first` closed the click's dialog or opened one over it, by `time`, and the page did not show that yet. */
function overtakes({ run }, click, log, time = Infinity) {
  if (!run || click.at > run.life.ended) return false;
  if (run.closed) return run.closed.dialog === click.dialog && run.closed.at < time;
  const isShown = log.some(
    ({ kind, dialog, at }) => kind === 'dialog' && dialog === run.opened && at <= click.at,
  );
  return Boolean(run.opened) && !isShown && run.at < time;
}

function firstHalf(click, log) {
  return click.second ? log.findLast(({ kind, at }) => kind === 'press' && at < click.at) : undefined;
}

function isSecondHalf(click, log) {
  return firstHalf(click, log)?.control === click.control;
}

/** A dialog opened or closed within a double click, whose second half the person had not yet seen a reason to stop. */
function isAcrossDialog(click, log) {
  const first = firstHalf(click, log);
  return Boolean(first) && first.dialog !== click.dialog;
}

/** Whether both ran in one UI, and the person cannot have seen the end of the first. */
function repeats(click, first) {
  return (
    first.control === click.control &&
    first.run?.life === click.run.life &&
    (first.run.ended > click.run.at ||
      (click.second && Math.abs(first.x - click.x) < 5 && first.y === click.y))
  );
}

/** Whether a save that failed was shown so, or was made again. */
function isComplainedOf({ control, run }, clicks, log) {
  const isAtForm = ({ record }) => !record || control.endsWith(` of ${record}`);
  return (
    log.some((entry) => entry.kind === 'complaint' && entry.until >= run.ended && isAtForm(entry)) ||
    clicks.some((other) => other.control === control && other.run?.at > run.at)
  );
}
