import assert from 'node:assert/strict';
import { findChromium } from './browsers.js';
import { useBrowser } from './site.js';

// A preconnect is no request, so no route sees it. With these, it finds no host.
const args = [
  ...findChromium().args,
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

/** As `useBrowser`. A request for another machine is stopped and fails the test, unless `prepare` routes it. */
export function useOfflineBrowser() {
  const visit = useBrowser({ args });
  return (t, url, prepare) =>
    visit(t, url, async (page) => {
      const stopped = [];
      t.after(() => assert.deepEqual(stopped, []));
      await page.route(
        ({ hostname }) => hostname !== '127.0.0.1' && hostname !== 'localhost',
        (route) => (stopped.push(route.request().url()), route.abort()),
      );
      await prepare?.(page);
    });
}
