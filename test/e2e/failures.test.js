import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Checkbox, Dialog, Label, LiitinError, Link, TextField, VerticalLayout } from 'liitin/server';
import { startApp } from '../support/app.js';
import { button, codes, failing, openColumn, outlet, quiet, told, untold } from '../support/failures.js';
import { aim, press } from '../support/person.js';
import { clientScript, serve, useBrowser } from '../support/site.js';
import { deferred, until } from '../support/until.js';

const visit = useBrowser({ ignoreDefaultArgs: ['--disable-back-forward-cache'] });
const open = (...args) => openColumn(visit, ...args);

/** Whether the message is in the window, and nothing covers it or makes it inert. */
async function isOnTop(page) {
  const { x, y } = await aim(page.getByRole('button', { name: 'Dismiss' }));
  return page.evaluate(([x, y]) => document.elementFromPoint(x, y)?.className === 'lt-failure', [x, y]);
}

test('a handler that throws is told at its element, which moves nothing and keeps the focus', async (t) => {
  let clicks = 0;
  const { page, named } = await open(t, () => [failing(), button('Next', () => clicks++)], { debug: true });
  const [save, next] = [await named('Save').boundingBox(), await named('Next').boundingBox()];
  await press(page, named('Save'));
  await told(page, 'Something went wrong.');
  const box = await page.locator('.lt-failure').boundingBox();
  assert.doesNotMatch(await page.locator('body').ariaSnapshot(), /secret/);
  assert.deepEqual(await named('Next').boundingBox(), next);
  assert.ok(await named('Save').evaluate((element) => element.matches(':focus')));
  assert.ok(box.x - save.x - save.width < 20 && box.y - save.y - save.height < 20, 'it is beside the button');
  assert.ok(box.x >= next.x + next.width || box.y + box.height <= next.y, 'it hides no control');

  await press(page, named('Next'));
  await until(() => clicks === 1);
  await untold(page);
});

test('where it must hide a control, a click goes through it', async (t) => {
  let clicks = 0;
  const wide = (made) => Object.assign(made, { width: '100%', height: '6em' });
  const { page, named } = await open(t, () => [wide(failing()), wide(button('Next', () => clicks++))]);
  await press(page, named('Save'));
  await press(page, await aim(page.getByRole('alert')));
  await until(() => clicks === 1);
});

test('messages do not pile up, and Escape or the cross dismisses them', async (t) => {
  const names = ['A', 'B', 'C', 'D', 'E'];
  const { page, named } = await open(t, () => names.map(failing));
  for (let i = 0; i < 4; i++) await press(page, named('A'));
  await page.idle();
  await told(page, 'wrong');
  assert.equal(await page.getByRole('alert').count(), 1);
  await press(page, named('Dismiss'));
  await untold(page);
  assert.ok(await named('A').evaluate((element) => element.matches(':focus')));

  await page.locator('lt-button').evaluateAll((all) => all.forEach((element) => element.click()));
  await until(async () => (await page.getByRole('alert').count()) === 3);
  await page.keyboard.press('Escape');
  await untold(page);
});

test("preventDefault() keeps it away, and an application's own error is shown as text", async (t) => {
  const soldOut = () => {
    throw new LiitinError('sold-out', '<b>Sold</b> out.');
  };
  const body = `${outlet}<script>addEventListener('lt-error', (e) => e.detail.code === 'sold-out' || e.preventDefault())</script>`;
  const { page, named } = await open(t, () => [failing(), button('Buy', soldOut)], { body });
  await press(page, named('Save'));
  await press(page, named('Buy'));
  await told(page, 'Sold');
  assert.deepEqual(await page.getByRole('alert').allInnerTexts(), ['<b>Sold</b> out.']);
});

test('it is seen in a modal dialog, above one that opens later, and after its own has closed', async (t) => {
  const [first, second] = [new Dialog({ open: true }).add(failing()), new Dialog().add(new Label())];
  const { page, named } = await open(t, () => [first, second]);
  await press(page, named('Save'));
  await until(() => isOnTop(page));
  await page.keyboard.press('Escape');
  await untold(page);
  await page.idle();
  assert.equal(first.open, true);

  await press(page, named('Save'));
  await until(() => isOnTop(page));
  for (const change of [() => (second.open = true), () => (first.open = second.open = false)]) {
    change();
    await page.idle();
    await until(() => isOnTop(page));
  }
});

test('it is seen when its element has gone or is scrolled away', async (t) => {
  const work = deferred();
  const gone = button('Gone', () => {
    gone.parent.remove(gone);
    throw new Error();
  });
  const { page, named } = await open(t, () => [
    gone,
    button('Slow', () => work.then(() => Promise.reject(new Error()))),
    new Label({ height: '300vh' }),
  ]);
  await press(page, named('Gone'));
  await until(() => isOnTop(page));
  assert.equal(await named('Gone').count(), 0);
  await page.keyboard.press('Escape');
  await press(page, named('Slow'));
  await page.evaluate(() => scrollTo(0, 1000));
  work.resolve();
  await until(() => isOnTop(page));
  assert.equal(await page.evaluate(() => scrollY), 1000);
});

test('a click that is refused, of unknown outcome, or too late for its UI says which', async (t) => {
  let started = false;
  const once = () => {
    const made = button('Once', () => (made.disabled = true));
    return made;
  };
  const hang = () => ((started = true), deferred());
  const { page, named, app, rebuild } = await open(t, () => [once(), button('Hang', hang)]);
  await named('Once').evaluate((element) => (element.click(), element.click()));
  await told(page, 'the page had changed');
  await press(page, named('Hang'));
  await until(() => started);
  rebuild();
  await told(page, 'may not have been done');
  await page.idle();
  app.uis.at(-1).close();
  await page.locator('lt-outlet:state(failed)').waitFor();
  await press(page, named('Hang'));
  await told(page, 'the connection has ended');
});

test('a click past the rate limit is told', async (t) => {
  const { page, named } = await open(t, () => [button('Go', () => {})], { limits: { callsPerSecond: 5 } });
  await named('Go').evaluate((element) => Array.from({ length: 50 }, () => element.click()));
  await told(page, 'Try again in a moment');
});

test('a failure is seen even if the code for its message cannot be had, and so is the next', async (t) => {
  const { page, named, app, proxy } = await open(t, () => [failing()]);
  app.uis[0].close();
  await page.locator('lt-outlet:state(failed)').waitFor();
  proxy.goOffline();
  for (let i = 0; i < 2; i++) {
    await press(page, named('Save'));
    await page.getByRole('alert').waitFor();
    await page.keyboard.press('Escape');
    await untold(page);
  }
});

test('a ui() that throws is told once for all the tags of a page, under a strict policy', async (t) => {
  const server = await serve(t, clientScript() + '<lt-button connect="a"></lt-button>'.repeat(3), {
    'Content-Security-Policy': "default-src 'self'; require-trusted-types-for 'script'",
  });
  startApp(t, () => Promise.reject(new Error('secret')), quiet).attach(server);
  const violations = [];
  const page = await visit(t, server.url, (tab) =>
    tab.on('console', (line) => /Content Security|Trusted/.test(line.text()) && violations.push(line.text())),
  );
  await until(() => isOnTop(page));
  assert.deepEqual(
    [await page.getByRole('alert').allInnerTexts(), violations],
    [['This could not be loaded.'], []],
  );
});

test('an element whose code does not load is told of', async (t) => {
  const box = new Checkbox();
  const layout = new VerticalLayout();
  const { page } = await open(t, () => [layout]);
  await page.route('**/checkbox-*.js', (route) => route.abort());
  layout.add(box);
  await told(page, 'This could not be loaded.');
});

test('no way of leaving a field that has the focus raises an error', async (t) => {
  let field;
  const errors = [];
  const prepare = async (tab) => {
    tab.on(
      'console',
      (line) => line.type() === 'error' && /Liitin/.test(line.text()) && errors.push(line.text()),
    );
    await tab.addInitScript(() =>
      addEventListener('lt-error', ({ detail }) => (sessionStorage.errors += detail.message)),
    );
  };
  const make = () => {
    const link = new Link({ caption: 'Away', href: '/other' });
    field = new TextField({ caption: 'Name', sync: 'change' });
    field.on('blur', () => {});
    link.on('click', () => deferred());
    return [field, link];
  };
  const { page, url, proxy, rebuild } = await open(t, make, {
    prepare,
    body: `${outlet}<script>onunload = () => {}</script>`,
  });
  const blur = () => page.evaluate(() => document.activeElement.blur());
  const ways = {
    reload: () => page.reload(),
    'a link with a listener': () =>
      press(page, page.getByRole('link')).then(() => page.waitForURL('**/other')),
    'close()': async () => {
      await page.evaluate(async () => (await import('/liitin/client.js')).connect().close());
      await blur();
    },
    'removal by the page': () =>
      page.evaluate(() => document.querySelector('lt-outlet').remove()).then(page.idle),
    'a blur that crosses its removal': async () => {
      await page.idle();
      await page.keyboard.press('Enter');
      await page.idle();
      proxy.goOffline();
      field.parent.remove(field);
      await blur();
      proxy.goOnline();
      await page.idle();
    },
    'a blur that waits for a UI which is lost': async () => {
      proxy.goOffline();
      await page.locator('lt-outlet:state(offline)').waitFor();
      await blur();
      rebuild();
      proxy.goOnline();
      await page.idle();
    },
  };
  for (const [way, leave] of Object.entries(ways)) {
    await page.goto(url);
    await page.live('lt-link');
    await page.getByLabel('Name').pressSequentially('x');
    await leave();
    assert.deepEqual([way, await page.evaluate(() => sessionStorage.errors), errors], [way, undefined, []]);
  }
  assert.deepEqual(await codes(page), []);
});

test('the connection notice is in sight on a scrolled page and above a modal dialog', async (t) => {
  const dialog = new Dialog().add(new Label({ text: 'Modal' }));
  const body = `<lt-connection-status delay="0"></lt-connection-status>${outlet}`;
  const { page, proxy } = await open(t, () => [new Label({ height: '300vh' }), dialog], { body });
  const notice = page.locator('lt-connection-status [part=notice]').filter({ hasText: 'Reconnecting' });
  const floats = () =>
    notice.evaluate((element) => element.matches(':popover-open') && element.getBoundingClientRect().top > 0);
  proxy.goOffline();
  assert.equal(await floats(), false);
  await page.evaluate(() => scrollTo(0, 1000));
  await until(floats);
  proxy.goOnline();
  dialog.open = true;
  await page.getByText('Modal').waitFor();
  await notice.waitFor({ state: 'detached' });

  await page.evaluate(() => scrollTo(0, 0));
  proxy.goOffline();
  await until(floats);
  const session = await page.context().newCDPSession(page);
  await until(async () => {
    const { nodes } = await session.send('Accessibility.getFullAXTree');
    return nodes.some(({ ignored, name }) => !ignored && name?.value === 'Reconnecting…');
  });
});
