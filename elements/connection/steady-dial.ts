import type { Dial } from '../../shared/client/link.js';
import { afterPress } from '../dom/press.js';

/** Holds back all that a link says while the user presses something. To the client the link is just slower. */
export function steady(dial: Dial): Dial {
  return (hello, events) =>
    dial(hello, {
      welcome: (welcome) => afterPress(() => events.welcome(welcome)),
      frame: (frame) => afterPress(() => events.frame(frame)),
      end: (goodbye) => afterPress(() => events.end(goodbye)),
    });
}
