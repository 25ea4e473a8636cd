import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Grid, TextField } from 'liitin/server';
import { startApp } from '../support/app.js';
import { clientScript, serve, useBrowser } from '../support/site.js';
import { until } from '../support/until.js';

const visit = useBrowser();

test('under a strict CSP, a rebuilt UI gets back the filter, sort, selection, place and focus', async (t) => {
  const policy = "script-src 'self'; style-src 'self'; require-trusted-types-for 'script'";
  const body = '<lt-text-field connect="search"></lt-text-field><lt-grid connect="grid"></lt-grid>';
  const server = await serve(t, clientScript() + body, { 'Content-Security-Policy': policy });
  const grids = [];
  let broken = false;
  const fetch = async ({ offset, limit, sort, filter }) => {
    if (broken) throw new Error('The database is starting.');
    const rows = Array.from({ length: limit }, (_, at) => ({ id: offset + at }));
    return { total: 1e6, rows: rows.map(({ id }) => ({ id, name: `${filter} ${sort?.direction} ${id}` })) };
  };
  const app = startApp(t, (ui) => {
    const columns = [{ key: 'name', sortable: true }];
    const grid = ui.expose('grid', new Grid({ rowKey: 'id', columns, fetch, selectionMode: 'multiple' }));
    ui.expose('search', new TextField()).on('change', ({ value }) => (grid.filter = value));
    grids.push(grid);
  }).attach(server);

  const complaints = [];
  const page = await visit(t, server.url, (page) =>
    page.on('console', (message) => /Policy|Trusted/.test(message.text()) && complaints.push(message.text())),
  );
  const cell = (id) => page.getByRole('gridcell', { name: `oak ascending ${id}`, exact: true });
  const rebuild = async () => {
    const { length } = grids;
    for (const session of app.gateway.sessions.values()) session.end();
    return until(() => grids[length]);
  };
  await page.getByRole('textbox').fill('oak');
  await page.getByRole('columnheader').click();
  await cell(2).click();
  await grids[0].scrollToRow(765_432);
  await cell(765_435).click();
  const place = await cell(765_435).boundingBox();

  const grid = await rebuild();
  await until(() => grid.selection.length);
  await page.idle();
  assert.deepEqual([[...grid.selectedKeys], await cell(765_435).boundingBox()], [[2, 765_435], place]);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Space');
  await until(() => grid.selectedKeys.includes(765_436));

  broken = true;
  await rebuild();
  await until(() => grids.at(-1).sort);
  await page.idle();
  broken = false;
  await page.getByRole('button', { name: 'Try again' }).click();
  assert.deepEqual(await cell(765_435).boundingBox(), place);
  assert.deepEqual([complaints, await page.errors()], [[], []]);
});
