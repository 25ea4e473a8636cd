import { createRequire } from 'node:module';
import { startProcess } from './process.js';

const axe = createRequire(import.meta.url).resolve('axe-core/axe.min.js');

/** Runs what `npm start` runs. It uses Redis only if `env` says so. */
export const startDemo = (t, PORT = 0, env) =>
  startProcess(t, ['demo/dist/main.js'], { env: { PORT, REDIS_URL: '', ...env } });

/** What axe finds against WCAG AA in a page, apart from its frames. */
export async function violations(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.addScriptTag({ path: axe });
  const { violations } = await page.evaluate(() =>
    window.axe.run({ iframes: false, runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'] }),
  );
  return violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
}

export const overflows = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth > document.documentElement.clientWidth);
