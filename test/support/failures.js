// What the tests of failures on the screen share.
import { Button, VerticalLayout } from 'liitin/server';
import { startSite } from './site.js';
import { until } from './until.js';

export const outlet = '<lt-outlet connect="it"></lt-outlet>';
export const quiet = { onError() {} };

export function button(caption, listener) {
  const made = new Button({ caption });
  made.on('click', listener);
  return made;
}
export const failing = (caption = 'Save') =>
  button(caption, () => {
    throw new Error('secret');
  });

/** Shows `make()`'s components in a column. It is called for each UI. */
export async function openColumn(visit, t, make, { body = outlet, prepare, ...options } = {}) {
  const ui = (ui) => ui.expose('it', new VerticalLayout().add(...make(ui)));
  const site = await startSite(t, body, ui, { ...quiet, ...options });
  const page = await visit(t, site.url, prepare);
  await page.live('lt-vertical-layout');
  await page.idle();
  site.proxy.latency = 100;
  const rebuild = () => [...site.app.gateway.sessions.values()].forEach((session) => session.end());
  return { ...site, page, rebuild, named: (name) => page.getByRole('button', { name, exact: true }) };
}

export const told = (page, text) => page.getByRole('alert').filter({ hasText: text }).waitFor();
export const untold = (page) => until(async () => !(await page.getByRole('alert').count()));
export const codes = async (page) => (await page.errors()).map(({ code }) => code);
