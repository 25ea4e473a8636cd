import { LiitinError } from '../shared/error.js';
import { page } from './page.js';
import { report, subjectOf } from './report.js';

/** How long after the page has loaded a script may take to define a tag before that is reported. */
const DEFINITION_MS = 2000;

const awaited = new Set<string>();

/** Sees to it that an element's tag gets defined, or else reports that it was not. Once for a tag; a later definition still works. */
export function requireDefinition(element: Element): void {
  const tag = element.localName;
  if (awaited.has(tag) || customElements.get(tag)) return;
  awaited.add(tag);
  const fail = (code: string, problem: string, cause?: unknown): void => {
    if (!customElements.get(tag))
      report(new LiitinError(code, `${subjectOf(element)}: ${problem}`, { cause }), element);
  };

  const loading = page().load?.(tag);
  if (loading) {
    const chore = loading.catch((cause) =>
      fail('dependency-failed', 'its code did not load. Reload the page.', cause),
    );
    for (const connection of page().connections.values()) connection.waitFor(chore);
    return;
  }
  const wait = (): unknown =>
    setTimeout(
      fail,
      DEFINITION_MS,
      'undefined-element',
      'no element has this tag. Load the module that calls define() for it.',
    );
  if (document.readyState === 'complete') wait();
  else addEventListener('load', wait);
}
