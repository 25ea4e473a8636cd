import { page } from '../page/page.js';

const RETRY_MS = 300;

/**
 * Brings a chunk into the browser's cache, through any break in the link. A browser may never try a failed import or
 * preload again. This resolves in any case, and leaves a lasting failure for the import to report.
 *
 * @param tries How many failures it takes while no link is known to be down. The page may not have noticed yet.
 */
export async function fetchCode(url: URL, tries = 3): Promise<unknown> {
  while (tries) {
    try {
      const response = await fetch(url);
      if (response.status < 500) return await response.blob();
    } catch {
      // It is tried again.
    }
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    if (![...page().connections.values()].some(({ status }) => status === 'offline')) tries--;
  }
}
