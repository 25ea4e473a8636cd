import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as v from 'valibot';
import { Button, Component, Dialog, Shortcut, TextField, VerticalLayout } from 'liitin/server';
import { componentContract } from 'liitin/shared';
import { aim, press, PRESS_MS } from '../support/person.js';
import { startSite, useBrowser } from '../support/site.js';
import { deferred, until } from '../support/until.js';

const visit = useBrowser();

/** @param build Gives the components, and gets a maker of buttons that log their clicks. */
async function scene(t, build, extra = '') {
  const log = [];
  const button = (caption, handler, init) => {
    const made = new Button({ caption, ...init });
    made.on('click', () => (log.push(caption), handler?.()));
    return made;
  };
  const site = await startSite(
    t,
    `<lt-outlet connect="it"></lt-outlet>${extra}`,
    (ui) => ui.expose('it', new VerticalLayout().add(...build({ ui, button, log }))),
    { latency: 100 },
  );
  const page = await visit(t, site.url);
  await page.live('lt-button');
  await page.idle();
  const named = (name) => page.getByRole('button', { name, exact: true });
  const settled = async (expected) => {
    await page.idle();
    assert.deepEqual([log, await page.errors(), site.app.errors], [expected, [], []]);
  };
  return { ...site, page, log, named, settled, modals: page.locator('dialog:modal') };
}

/** @param between What happens before the second half. */
async function doubleClick(page, target, between) {
  const { x, y } = 'x' in target ? target : await aim(target);
  await page.mouse.move(x, y);
  for (const clickCount of [1, 2]) {
    await page.mouse.down({ clickCount });
    await page.waitForTimeout(PRESS_MS);
    await page.mouse.up({ clickCount });
    if (clickCount === 1) await between?.();
  }
}

test("whileBusy: 'ignore' drops clicks, keys and shortcuts while the button shows that it is busy", async (t) => {
  const work = deferred();
  const { page, named, settled, log } = await scene(t, ({ button }) => {
    const save = button('Save', () => work, { whileBusy: 'ignore' });
    new Shortcut({ keys: 'Alt+S' }).extend(save);
    return [save];
  });
  await doubleClick(page, named('Save'));
  for (const key of ['Enter', 'Space', 'Alt+S']) await page.keyboard.press(key);
  await page.locator('lt-button:state(busy):focus[aria-busy=true] [aria-busy=true]').waitFor();
  await until(() => log.length);
  work.resolve();
  await settled(['Save']);
  assert.equal(await page.locator('lt-button:state(busy), [aria-busy]').count(), 0);

  // The answer comes between the halves.
  await doubleClick(page, named('Save'), page.idle);
  await settled(['Save', 'Save']);

  // And between the repetitions of a key that is held down.
  for (const key of ['Enter', 'Enter']) await page.keyboard.down(key).then(page.idle);
  await page.keyboard.up('Enter');
  await settled(['Save', 'Save', 'Save']);
});

test("whileBusy: 'ignore' takes the second half of a double click whose first half missed", async (t) => {
  const { page, named, settled } = await scene(t, ({ button }) => [
    button('Save', undefined, { whileBusy: 'ignore' }),
  ]);
  await press(page, named('Save'));
  await settled(['Save']);
  await press(page, { x: 300, y: 300 });
  const { x, y } = await aim(named('Save'));
  await page.mouse.move(x, y);
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  await settled(['Save', 'Save']);
});

test('by default a double click counts twice', async (t) => {
  const { page, named, settled } = await scene(t, ({ button }) => [button('Add', async () => {})]);
  await doubleClick(page, named('Add'));
  await settled(['Add', 'Add']);
});

test('a double click asks once, though the handler works first and the code of dialogs is still to come', async (t) => {
  const [loading, saving, code] = [deferred(), deferred(), deferred()];
  const { app, page, named, settled, modals } = await scene(
    t,
    ({ ui, button, log }) => [
      button('Remove', async () => {
        await loading;
        log.push(await ui.confirm('Delete it?', { confirm: 'Delete' }));
        await saving;
      }),
    ],
    '<lt-connection-status delay="0"></lt-connection-status>',
  );
  await page.route('**/*.js', async (route) => (await code, route.continue()));
  const place = await aim(named('Remove'));
  await page.mouse.dblclick(place.x, place.y);
  await until(() => app.stats().calls === 2);
  loading.resolve();
  await page.locator('lt-dialog').waitFor({ state: 'attached' });
  await page.keyboard.press('Enter');
  await until(() => app.stats().calls === 3);
  code.resolve();
  await settled(['Remove']);
  assert.equal(await modals.count(), 1);
  const busy = page.locator('lt-button:state(busy), lt-connection-status:state(slow)');
  assert.equal(await busy.count(), 0);

  await doubleClick(page, named('Delete'));
  await until(async () => (await modals.count()) === 0 && (await busy.count()) === 2);
  saving.resolve();
  await settled(['Remove', true]);
});

const withDialog = ({ button }) => {
  const dialog = new Dialog({ caption: 'Sure?' });
  const close = () => (dialog.open = false);
  dialog.add(button('OK', close), button('Cancel', close));
  return [button('Open', () => (dialog.open = true)), dialog];
};

test('Enter in a field asks once, though it comes again while the code of dialogs is on its way', async (t) => {
  const code = deferred();
  const { app, page, settled, modals } = await scene(t, ({ ui, button, log }) => {
    const field = new TextField();
    field.on('enter', () => (log.push('Enter'), ui.confirm('Send it?')));
    return [field, button('Other')];
  });
  await page.route('**/*.js', async (route) => (await code, route.continue()));
  await page.getByRole('textbox').press('Enter');
  await page.locator('lt-dialog').waitFor({ state: 'attached' });
  await page.keyboard.press('Enter');
  await until(() => app.stats().calls === 2);
  code.resolve();
  await settled(['Enter']);
  assert.equal(await modals.count(), 1);
});

test('what is typed in a dialog as it goes is offered back, and does not come up for the next record', async (t) => {
  const field = new TextField();
  const dialog = new Dialog().add(field);
  const { page, proxy, named, modals } = await scene(t, ({ ui, button }) => [
    button('Edit', () => dialog.show(ui)),
  ]);
  await press(page, named('Edit'));
  await page.getByRole('textbox').waitFor();
  await page.idle();
  proxy.silence('both');
  await page.getByRole('textbox').fill('Too late');
  dialog.open = false;
  proxy.cut();
  await modals.waitFor({ state: 'detached' });
  await page.idle();
  await press(page, named('Edit'));
  await modals.waitFor();
  await page.idle();
  assert.deepEqual([await page.locator('lt-dialog input').inputValue(), field.value], ['', '']);
  assert.deepEqual(
    (await page.errors()).map(({ value }) => value),
    ['Too late'],
  );
});

test('OK and then Cancel, or OK twice, is OK once, whatever the link does between', async (t) => {
  const { page, proxy, named, settled, log, modals } = await scene(t, withDialog);
  const ways = [
    async (ok, cancel) => {
      await page.mouse.click(ok.x, ok.y);
      await page.mouse.click(cancel.x, cancel.y);
    },
    async (ok, cancel) => {
      proxy.silence('down');
      await press(page, ok);
      await until(() => log.includes('OK'));
      proxy.goOffline();
      await press(page, cancel);
      proxy.goOnline();
    },
    async (ok) => {
      proxy.goOffline();
      await doubleClick(page, ok);
      proxy.goOnline();
    },
    // The page has the first one's result by the time that it repeats the second.
    async (ok, cancel) => {
      proxy.latency = 1000;
      await press(page, ok);
      await press(page, cancel);
      await until(() => log.includes('OK'));
      proxy.silence('up');
      await modals.waitFor({ state: 'hidden' });
      proxy.latency = 100;
      proxy.cut();
    },
  ];
  for (const way of ways) {
    log.length = 0;
    await press(page, named('Open'));
    await way(await aim(named('OK')), await aim(named('Cancel')));
    await settled(['Open', 'OK']);
  }
});

test('a key that is held down acts once, and not on what appears under it', async (t) => {
  const { page, named, settled, modals } = await scene(t, withDialog);
  await named('Open').focus();
  for (const [shown, expected] of [
    [1, ['Open']],
    [0, ['Open', 'OK']],
  ]) {
    do await page.keyboard.down('Enter');
    while ((await modals.count()) !== shown);
    for (let count = 0; count < 3; count++) await page.keyboard.down('Enter');
    await page.keyboard.up('Enter');
    await settled(expected);
  }
});

test('the second half of a double click does not fall on what appears beneath it', async (t) => {
  const { page, named, settled, modals } = await scene(
    t,
    withDialog,
    '<input type="checkbox" style="position: fixed; inset: 20% 0 0; width: 100%; height: 80%">',
  );
  await press(page, named('Open'));
  await doubleClick(page, named('OK'), () => modals.waitFor({ state: 'hidden' }));
  await settled(['Open', 'OK']);
  assert.equal(await page.getByRole('checkbox').isChecked(), false);
  await press(page, page.getByRole('checkbox'));
  assert.equal(await page.getByRole('checkbox').isChecked(), true);
});

test("a question has the page's words and font, and Escape declines it", async (t) => {
  const { page, named, settled } = await scene(
    t,
    ({ ui, button, log }) => [button('Ask', async () => log.push(await ui.confirm('<b>Poistetaanko?</b>')))],
    `<style>body { font-family: monospace }</style>
     <script type="module">import { setWords } from '/liitin/client.js'; setWords({ confirmCancel: 'Peru' })</script>`,
  );
  await press(page, named('Ask'));
  await named('Peru').waitFor();
  const heading = page.getByRole('heading', { name: '<b>Poistetaanko?</b>' });
  assert.equal(await heading.evaluate((it) => getComputedStyle(it).fontFamily), 'monospace');
  await page.keyboard.press('Escape');
  await settled(['Ask', false]);
  assert.equal(await page.locator('lt-dialog').count(), 0);
  assert.equal(await page.locator('lt-button:focus').count(), 1);
});

test('a button works with a server that knows nothing of whileBusy', async (t) => {
  const older = componentContract({
    tag: 'lt-button',
    state: { variant: 'default', type: 'button' },
    events: { click: v.object({ button: v.number() }) },
  });
  const { page, named, settled } = await scene(t, ({ log }) => {
    const button = new (Component(older))({ caption: 'Old' });
    button.on('click', (detail) => log.push(detail));
    return [button, new TextField()];
  });
  await doubleClick(page, named('Old'));
  await settled([{ button: 0 }, { button: 0 }]);
});
