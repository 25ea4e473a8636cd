import { unapplied } from '../../shared/client/unapplied.js';
import { LiitinError } from '../../shared/values/error.js';
import { page } from './page.js';
import { dispatchError, describeElement } from './report.js';

/** How long after the page has loaded a script may take to define a name before that is reported. */
const DEFINITION_MS = 2000;

const awaited = new Set<string>();

/** Has `idle()` wait for code that is being loaded, and reports it if that fails. */
export function awaitCode(loading: Promise<unknown>, subject: string, element: Element): void {
  const chore = loading.catch((cause) =>
    dispatchError(
      unapplied(
        new LiitinError('dependency-failed', `${subject}: its code did not load. Reload the page.`, {
          cause,
        }),
      ),
      element,
    ),
  );
  for (const connection of page().connections.values()) connection.waitFor(chore);
}

/**
 * Sees to it that an element's tag gets defined, or a mixin's attribute on it, or else reports that it
 * was not. Once for a name; a later definition still works.
 */
export function requireDefinition(element: Element, attribute?: string): void {
  const name = attribute ?? element.localName;
  const subject = attribute ? `[${attribute}]` : describeElement(element);
  const isDefined = (): unknown => (attribute ? page().mixins?.has(name) : customElements.get(name));
  if (awaited.has(name) || isDefined()) return;
  awaited.add(name);

  const loading = page().load?.(name);
  if (loading) return awaitCode(loading, subject, element);
  const message = `${subject}: nothing has defined this name. Load the module that calls define() for it.`;
  const wait = (): unknown =>
    setTimeout(
      () => isDefined() || dispatchError(new LiitinError('undefined-element', message), element),
      DEFINITION_MS,
    );
  if (document.readyState === 'complete') wait();
  else addEventListener('load', wait);
}
