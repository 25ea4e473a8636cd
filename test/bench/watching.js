// What watching for tags and mixin attributes adds to inserting 10,000 unrelated nodes.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { cpus } from 'node:os';
import { createApp } from 'liitin/server';
import { chromium } from 'playwright-core';
import { findChromium } from '../support/browsers.js';

const ROUNDS = 41;
const pages = {
  '/plain': '<a>Help</a>',
  '/watched': '<script type="module" src="/liitin/client.js"></script><a lt-tooltip="Help">Help</a>',
};
// Isolation gives performance.now() its finest steps.
const headers = {
  'Content-Type': 'text/html',
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};
const server = createServer(({ url }, response) =>
  response.writeHead(200, headers).end(`<!doctype html>${pages[url] ?? ''}<main></main>`),
);
const app = createApp({ ui() {} }).attach(server);
await once(server.listen(0, '127.0.0.1'), 'listening');
const { executablePath, args } = findChromium();
const browser = await chromium.launch({ executablePath, args });

/** Runs in the page. Observers have run by the first microtask after the insertion. */
async function insert(oneByOne) {
  const main = document.querySelector('main');
  main.replaceChildren();
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const start = performance.now();
  const parent = oneByOne ? main : document.createDocumentFragment();
  for (let index = 0; index < 10_000; index++)
    parent.append(Object.assign(document.createElement('div'), { textContent: index }));
  if (!oneByOne) main.append(parent);
  await null;
  const script = performance.now() - start;
  main.getBoundingClientRect();
  return { script, laidOut: performance.now() - start };
}

const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
const tabs = [];
for (const path of Object.keys(pages)) {
  tabs.push(await (await browser.newContext()).newPage());
  await tabs.at(-1).goto(`http://127.0.0.1:${server.address().port}${path}`, { waitUntil: 'networkidle' });
}
console.log(
  `Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}, medians of ${ROUNDS} interleaved rounds`,
);
for (const oneByOne of [false, true]) {
  const samples = tabs.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const index of round % 2 ? [0, 1] : [1, 0])
      samples[index].push(await tabs[index].evaluate(insert, oneByOne));
  }
  for (const measure of ['laidOut', 'script']) {
    const [plain, watched] = samples.map((times) => median(times.map((time) => time[measure])));
    const name = `${oneByOne ? 'One by one' : 'As one fragment'}, ${measure === 'script' ? 'script alone' : 'with layout'}`;
    console.log(
      `${name}: ${plain.toFixed(1)} ms, watched ${watched.toFixed(1)} ms, ${(100 * (watched / plain - 1)).toFixed(1)}% more`,
    );
  }
}
await browser.close();
await app.close();
server.close();
