// Each returns the figures of one round in Chromium, and throws if the page ends up showing the wrong thing.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { findChromium } from '../../support/browsers.js';
import { startProxy } from '../../support/proxy.js';
import { onStage } from '../stage.js';

const LATENCY_MS = 100;

/** Runs `measure` on a new browser's page, which loads `client.js` from Liitin's server through a proxy. */
async function inPage({ body, latency = 0, handshake = true, count }, measure) {
  const site = createServer();
  await once(site.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${site.address().port}`;
  const { executablePath, args } = findChromium();
  const browser = await chromium.launch({ executablePath, args });
  const options = { layout: 'page', count, origins: [origin] };
  return onStage('Liitin', options, async ({ url }) => {
    const proxy = await startProxy(url, { latency, handshake });
    const script = `<script type="module" src="${proxy.endpoint}/client.js" onload="loadedAt = performance.now()"></script>`;
    site.on('request', (_, response) =>
      response.setHeader('Content-Type', 'text/html').end(`<!doctype html>${script}${body}`),
    );
    const page = await browser.newPage();
    return measure(page, () => page.goto(origin)).finally(proxy.close);
  }).finally(() => (site.close(), browser.close()));
}

const basic = '<lt-text-field connect="name"></lt-text-field><lt-button connect="save"></lt-button>';
const outlet = '<lt-outlet connect="order"></lt-outlet>';
export const pages = {
  'Field and button': { body: basic },
  'Outlet with chunks': { body: outlet },
  'The same without TCP handshakes': { body: outlet, handshake: false },
};

export const scriptSize = () =>
  inPage({ body: basic }, async (page, open) => {
    const scripts = [];
    page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.body()));
    await open();
    await page.getByRole('button', { name: 'Save' }).waitFor();
    await page.getByLabel('Name').waitFor();
    const sizes = (await Promise.all(scripts)).map((script) => gzipSync(script, { level: 9 }).length);
    return { size: sizes.reduce((sum, size) => sum + size) / 1000 };
  });

/** What the latency adds to the time from the script's `load` until every element is live, in round trips. */
export async function roundTrips(name) {
  const timeAt = (latency) =>
    inPage({ ...pages[name], latency }, async (page, open) => {
      await page.addInitScript(() => {
        const timer = setInterval(() => {
          if (!document.querySelector('lt-button:state(live)') || document.querySelector(':not(:defined)'))
            return;
          window.liveAt = performance.now();
          clearInterval(timer);
        });
      });
      await open();
      await page.waitForFunction(() => window.liveAt);
      await page.getByRole('button', { name: 'Save' }).waitFor();
      return page.evaluate(() => window.liveAt - window.loadedAt);
    });
  const time = await timeAt(LATENCY_MS);
  return { time, trips: (time - (await timeAt(0))) / LATENCY_MS };
}

/** Runs in the page: from nothing until `count` labels, fields and buttons have been rendered and laid out. */
async function render({ count, local }) {
  const { connect } = await import(document.querySelector('script').src);
  await connect().idle();
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const start = performance.now();
  const layout = document.createElement('lt-vertical-layout');
  if (local) {
    for (let n = 0; n < count; n++) {
      const [tag, key] = [
        ['lt-label', 'text'],
        ['lt-text-field', 'caption'],
        ['lt-button', 'caption'],
      ][n % 3];
      layout.append(Object.assign(document.createElement(tag), { [key]: `Item ${n}` }));
    }
    document.body.append(layout);
  } else {
    layout.connect = 'all';
    document.body.append(layout);
    await new Promise((resolve) => new MutationObserver(resolve).observe(layout, { childList: true }));
  }
  await layout.lastElementChild.updateComplete;
  layout.getBoundingClientRect();
  const ms = performance.now() - start;
  const shown = [...layout.children].filter(({ shadowRoot }, n) =>
    shadowRoot.textContent.includes(`Item ${n}`),
  );
  return { ms, shown: shown.length };
}

export const firstRender = (count, local) =>
  inPage(
    { body: `${basic}<lt-label></lt-label><lt-vertical-layout></lt-vertical-layout>`, count },
    async (page, open) => {
      await open();
      const { ms, shown } = await page.evaluate(render, { count, local });
      assert.equal(shown, count);
      return { time: ms };
    },
  );
