import { setTimeout as wait } from 'node:timers/promises';
import { LiitinError } from 'liitin/server';
import { openUi } from 'liitin/testing';
import { CONTENT } from './content.js';

/** Repeats each action, after a random pause of about its time, until stopped. */
function repeat(random, actions) {
  const stop = new AbortController();
  const loops = actions.map(async ([pauseMs, act]) => {
    const pause = () => wait(random(pauseMs * 2), true, stop).catch(() => false);
    while (await pause()) await act();
  });
  return () => (stop.abort(), Promise.all(loops));
}

/** A client that types, clicks, uploads and downloads, and notes what it was told of each. */
export async function startUser(endpoint, name, random, paceMs) {
  const page = await openUi(endpoint, { token: name });
  const names = ['field', 'button', 'layout', 'upload', 'probe'];
  const [field, button, layout, upload, probe] = await Promise.all(names.map((one) => page.subscribe(one)));
  const user = { name, page, probe, text: '', clicks: [], uploads: [], downloads: [], settled: 0 };
  const outcome = (promise) =>
    promise.then(
      () => 'done',
      (error) => (error instanceof LiitinError ? error.code : `unclear: ${error}`),
    );

  const type = () => void field.setValue((user.text += [...'aä🙂 z'][random(5)]));
  const click = async () => {
    const nested = random(4) === 0;
    const entry = { n: user.clicks.length, nested };
    user.clicks.push(entry);
    entry.outcome = await outcome((nested ? layout.children[0] : button).click({ clientX: entry.n }));
    user.settled++;
  };
  const send = async () => {
    const file = new File([CONTENT], `${name}-${user.uploads.length}`);
    user.uploads.push({ name: file.name, outcome: await outcome(upload.upload(file)) });
  };
  const download = async () => {
    try {
      const response = await fetch(probe.state.data);
      const whole = CONTENT.equals(Buffer.from(await response.arrayBuffer()));
      user.downloads.push(response.ok ? (whole ? 'done' : 'corrupt') : `status ${response.status}`);
    } catch {
      user.downloads.push('broken off');
    }
  };
  user.stop = repeat(random, [
    [paceMs / 2, type],
    [paceMs, click],
    [paceMs * 10, send],
    [paceMs * 10, download],
  ]);
  return user;
}

/** A real page that types throughout. `stop` gives what became of that. */
export async function startTypist(browser, url, random) {
  const page = await browser.newPage();
  let [typed, loads] = ['', 0];
  page.on('load', () => loads++);
  await page.goto(url);
  await page.locator('lt-text-field:state(live) input').focus();
  const stop = repeat(random, [[100, () => page.keyboard.type((typed += typed.length % 10).at(-1))]]);
  return async () => {
    await stop();
    const arrived = await page
      .getByText(`${typed.length} characters`)
      .waitFor()
      .then(
        () => true,
        () => false,
      );
    const kept = arrived && (await page.locator('input').inputValue()) === typed;
    await page.close();
    return { keys: typed.length, kept, reloads: loads - 1 };
  };
}
