/**
 * Runs in the page before any other script, and logs what the person sees and does. It goes by what is on the
 * screen, and asks Liitin nothing. `lt-error` only tells it which failure the next message is about.
 */
export function witness() {
  const LOOK_MS = 40;
  const log = [];
  const note = (kind, details) => log.at(log.push({ kind, at: Date.now(), ...details }) - 1);
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const inner = (selector, host) => (host.shadowRoot ? all(selector, host.shadowRoot) : []);
  const textOf = (element) => element?.textContent.trim() ?? '';

  const parentOf = (element) => element.assignedSlot ?? element.parentElement ?? element.parentNode?.host;
  const closest = (element, selector) =>
    element && (element.matches(selector) ? element : closest(parentOf(element), selector));
  const innermost = (pick, root = document, element = pick(root)) =>
    element?.shadowRoot && pick(element.shadowRoot) && pick(element.shadowRoot) !== element
      ? innermost(pick, element.shadowRoot)
      : element;

  function isInSight(element) {
    const { top, bottom, width } = element.getBoundingClientRect();
    return (
      element.checkVisibility({ visibilityProperty: true }) && width > 0 && bottom > 0 && top < innerHeight
    );
  }

  const modals = () => all('lt-dialog').flatMap((host) => inner('dialog:modal', host));

  /** The record that the screen shows an element to belong to. */
  function recordOf(element) {
    const around = closest(element, '[role=row], dialog, lt-horizontal-layout');
    return around && textOf((around.shadowRoot ?? around).querySelector('#caption, [role=gridcell]'));
  }

  /** The control that an element is part of. A row's first cell stands for the row. */
  function controlAt(element) {
    const native = element instanceof Element && closest(element, 'button, input, [role=gridcell]');
    const record = native && recordOf(native);
    if (!record) return undefined;
    const host = native.getRootNode().host;
    const caption = {
      'lt-button': () => textOf(native),
      'lt-text-field': () => native.placeholder || textOf(native.labels[0]),
      'lt-grid': () => !native.previousElementSibling && 'Row',
    }[host.localName]?.();
    const version = Number(textOf(closest(native, '[role=row]')?.children[1])) || undefined;
    return caption
      ? { control: `${caption} of ${record}`, type: native.localName, native, version }
      : undefined;
  }

  /** The controls that no dialog is in the way of. */
  function controls() {
    const [modal] = modals().slice(-1);
    return all('lt-button, lt-text-field, lt-grid', modal?.getRootNode().host)
      .flatMap((host) => inner('button, input, [role=gridcell]:first-child', host))
      .filter((native) => native.checkVisibility())
      .flatMap((native) => controlAt(native) ?? []);
  }

  const seen = new WeakSet();
  let [dialog, complaints] = [undefined, []];
  function look() {
    const top = modals().map(recordOf).at(-1);
    if (top !== dialog) note('dialog', { dialog: (dialog = top) });
    for (const host of all('.lt-failure')) {
      if (seen.has(host) || !inner('[role=alert]', host).some(isInSight)) continue;
      seen.add(host);
      note('message', {
        text: textOf(inner('[role=alert]', host)[0]),
        offer: inner('textarea', host)[0]?.value,
      });
    }
    // On a form, or in a notification if that has gone.
    const before = complaints;
    complaints = all('lt-horizontal-layout, lt-vertical-layout, lt-dialog, lt-notifications')
      .flatMap((host) => inner('[part=error], [role=alert]', host))
      .filter((element) => /could not be saved/.test(textOf(element)) && isInSight(element))
      .map((element) => {
        const entry = before.find(([known]) => known === element)?.[1];
        return [
          element,
          Object.assign(entry ?? note('complaint', { record: recordOf(element) }), { until: Date.now() }),
        ];
      });
  }
  setInterval(look, LOOK_MS);

  /** The last press of the mouse, which is where the person means their keys to go. */
  let pressed;
  const on = (type, listener) =>
    addEventListener(type, (event) => event.isTrusted && (look(), listener(event)), true);
  const isBusy = (native) => native?.ariaBusy === 'true';
  const describe = ({ native, ...rest } = {}) => ({ ...rest, dialog, busy: isBusy(native) });

  on('pointerdown', (event) => {
    const [target] = event.composedPath();
    const hit = controlAt(target);
    const row = closest(target, '[role=row]') && recordOf(target);
    const entry = note('press', { ...describe(hit), row, x: event.clientX, y: event.clientY });
    pressed = { ...hit, entry };
  });
  on('mousedown', ({ detail }) => (pressed.entry.second = detail === 2));
  on('pointerup', () => (pressed.entry.busy ||= isBusy(pressed.native)));
  on('keydown', ({ key }) => {
    const meant = controls().find(({ control }) => control === pressed?.control)?.control;
    // What has just been hidden keeps the focus until the next frame, and takes no text.
    const focused = innermost((root) => root.activeElement);
    note('key', { key, meant, ...describe(focused?.checkVisibility() ? controlAt(focused) : undefined) });
  });
  // The focus may have been given back as the key went down.
  on('beforeinput', (event) =>
    Object.assign(
      log.findLast(({ kind }) => kind === 'key'),
      describe(controlAt(event.composedPath()[0])),
    ),
  );
  // A press that a message has come under must not put old text back.
  on('click', (event) => event.composedPath()[0].matches?.('[part=action]') && event.stopPropagation());
  addEventListener('lt-error', ({ target, detail: { code, message, value } }) => {
    const control = target.shadowRoot && controlAt(inner('button, input', target)[0])?.control;
    note('failure', { code, message, value, control });
  });

  function boxIfFree(element) {
    const { x, y, width, height } = element.getBoundingClientRect();
    const hit = innermost((root) => root.elementFromPoint(x + width / 2, y + height / 2));
    return element.contains(hit) || controlAt(hit)?.native === element ? [{ x, y, width, height }] : [];
  }

  window.witness = {
    log: () => (look(), log),
    pressed: () => pressed.entry,
    /** What there is to aim at. */
    view: () => ({
      controls: controls().flatMap(({ native, ...rest }) =>
        boxIfFree(native).map((box) => ({ ...rest, box, text: native.value, busy: isBusy(native) })),
      ),
      crosses: all('.lt-failure').flatMap((host) => inner('[part=close]', host).flatMap(boxIfFree)),
      dialog: modals().map(recordOf).at(-1),
    }),
  };
}
