import type { RemoteNode } from '../../../shared/client/remote-node.js';
import type { LiitinError } from '../../../shared/values/error.js';
import { ledgerOf, MARK } from '../../dom/ledger.js';
import { bindingOf } from '../bindable.js';
import { mixins } from '../mixin-registry.js';
import { Focus } from './focus.js';
import { Guard } from './guard.js';
import { Input } from './input.js';
import { Places } from './places.js';
import { Press } from './press.js';
import { Scrolls } from './scrolls.js';
import { staying } from './staying.js';
import { Texts } from './texts.js';
import { Translations } from './translations.js';

/** A grid measures itself before it shows its rows. */
const LATE_FRAMES = 10;

/** What the rest of the browser code tells the keeper, and asks of it. */
export interface Keeper {
  /** An element is about to show a node's state. */
  updating(element: HTMLElement, node: RemoteNode): void;
  /** An element is about to let go of its node. */
  releasing(element: HTMLElement, node: RemoteNode): void;
  /** Whether it takes over the reporting of an error, which may turn out to be none. */
  holds(element: HTMLElement, node: RemoteNode | undefined, error: LiitinError): boolean;
  /** The children that stay where they are, while the others move around them. */
  staying(present: readonly Element[], next: readonly Element[]): Set<Element>;
  /** Someone else has changed render roots. */
  changed(records: MutationRecord[]): void;
  /** Lit is about to render. Call what it returns when that is done. */
  rendering(root: Node): (() => void) | undefined;
}

/**
 * @param waiting What has needed it so far.
 * @param focused What had the focus when its code was asked for, with the selection in that.
 */
export function start(
  waiting: Iterable<Node>,
  focused: HTMLElement | null,
  from?: number | null,
  to?: number | null,
): Keeper {
  const places = new Places();
  const input = new Input(places);
  const texts = new Texts(places);
  const focus = new Focus(places, () => schedule());
  const scrolls = new Scrolls(places);
  const press = new Press(places);
  const translations = new Translations();
  /** Nodes that have been put somewhere, or taken out, since the last look. */
  const moved = new Set<Node>();
  const guard = new Guard((node) => (moved.add(node), schedule()));
  let due = false;
  let frame = 0;
  let framesLeft = 0;

  function restore(): void {
    guard.flush();
    due = false;
    input.restore();
    texts.restore();
    const unfinished = scrolls.restore(moved);
    press.check(moved);
    focus.restore(moved);
    moved.clear();
    if (unfinished || (focus.isLost && framesLeft-- > 0)) nextFrame();
  }

  function nextFrame(): void {
    frame ||= requestAnimationFrame(() => ((frame = 0), restore()));
  }

  /** When the message or the morph is through, and for some frames more for elements that render late. */
  function schedule(): void {
    if (due) return;
    due = true;
    focus.note();
    framesLeft = LATE_FRAMES;
    queueMicrotask(restore);
  }

  mixins().expect(MARK, (element) => {
    guard.see(element as HTMLElement);
    // What the server has placed may scroll by itself, as a log does.
    if (ledgerOf(element).putBack && bindingOf(element)) scrolls.watch(element.shadowRoot);
  });
  // A key's text goes to what has the focus after this.
  addEventListener('keydown', () => focus.isLost && restore(), true);
  guard.catchUp(waiting);
  focus.begin(focused, from, to);
  if (focus.isLost) schedule();
  return {
    updating(element, node) {
      schedule();
      places.show(element, node);
      input.note(node);
      // The server keeps the state of what is hidden to itself.
      if (node.state.hidden) texts.leave(element, node);
    },
    releasing(element, node) {
      schedule();
      focus.leave(element);
      input.leave(element, node);
      texts.leave(element, node);
      scrolls.leave(element);
      places.leave(element, node);
    },
    holds: (element, node, error) => node !== undefined && input.hold(element, node, error),
    staying: (present, next) => staying(present, next, [press.element, focus.element]),
    changed: (records) => translations.take(records),
    rendering: (root) => translations.open(root),
  };
}
