// Where each typed character must be, and where it must not.

/** @returns The faults, each as a sentence. */
export function* judgeKeys(log, { texts }, view) {
  const of = (kind) => log.filter((entry) => entry.kind === kind);
  const keys = of('key').filter(({ key }) => key.length === 1);
  const typed = new Map(keys.filter(({ type }) => type === 'input').map((entry) => [entry.key, entry]));

  for (const { key, control, meant, at } of of('key')) {
    // Where a rebuilt UI has lost the field, its text is offered back, and the person starts anew.
    const press = of('press').findLast((entry) => entry.at <= at);
    const isLost = of('failure').some(
      (entry) => entry.code === 'lost-edit' && entry.at >= press?.at && entry.at <= at,
    );
    if (key !== 'Escape' && meant && control !== meant && (control || !isLost))
      yield `${key} was meant for ${meant}, and went to ${control}`;
  }
  for (const { key, control, at } of typed.values()) {
    // The person may see a key go nowhere, but only a dialog may take it to another field.
    const press = of('press').findLast((entry) => entry.at <= at);
    const isLed = of('dialog').some((entry) => entry.at >= press.at && entry.at <= at);
    if (press.control !== control && !isLed)
      yield `${key} followed a click on ${press.control}, and went to ${control}`;
    if (!texts.get(control)?.includes(key) && !isTold(log, key) && !isGivenUp(log, key, control))
      yield `${key} was typed in ${control}, and is neither stored nor shown as lost`;
  }

  const runs = runsOf(log, typed);
  const before = new Map();
  for (const { control, text } of of('stored')) {
    for (const key of text) {
      if (typed.get(key)?.control !== control)
        yield `${key} was typed in ${typed.get(key)?.control}, and stored in ${control}`;
      if (text.indexOf(key) !== text.lastIndexOf(key)) yield `${key} was stored twice in ${control}`;
    }
    for (const key of before.get(control) ?? '')
      if (!text.includes(key)) yield `${key} was stored in ${control}, and then overwritten`;
    before.set(control, text);
    for (const run of runs) {
      const present = run.filter((key) => text.includes(key)).join('');
      const atTheTime = [...text].filter((key) => key <= run.at(-1)).join('');
      if (!atTheTime.includes(present))
        yield `${present} was typed in a row, and stored as ${text} in ${control}`;
    }
  }

  for (const { control, type, text } of view.controls) {
    if (type !== 'input') continue;
    for (const key of texts.get(control) ?? '')
      if (!text.includes(key)) yield `${key} is stored, and ${control} does not show it`;
    for (const key of text)
      if (typed.get(key)?.control !== control) yield `${key} shows in ${control}, where it was not typed`;
  }
}

/** Whether it was offered back, or its edit failed with a message. */
function isTold(log, key) {
  const failure = log.find(({ code, value }) => code === 'handler-failed' && value?.includes?.(key));
  return log.some(({ kind, at, offer }) => kind === 'message' && (offer?.includes(key) || at >= failure?.at));
}

/** Whether the server had it in a dialog when the person cancelled that. */
function isGivenUp(log, key, control) {
  const own = log.filter(({ dialog }) => control.endsWith(` of ${dialog}`));
  return own.some(({ kind }) => kind === 'cancelled') && own.some(({ text }) => text?.includes(key));
}

/** The keys that went to one field with no click between them. The caret must have stayed behind each. */
function runsOf(log, typed) {
  const runs = [[]];
  for (const entry of log) {
    if (entry.kind === 'press' || entry.kind === 'dialog') runs.push([]);
    else if (typed.get(entry.key) === entry) runs.at(-1).push(entry.key);
  }
  return runs.filter(({ length }) => length > 1);
}
