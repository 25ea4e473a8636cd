import { openUi } from 'liitin/testing';
import { startProxy } from '../support/proxy.js';
import { callInTurn, Ledger } from './ledger.js';

/** One client in ten has no WebSocket. */
const POLLING = 10;
/** A client's link is broken at one in this many of the calls that it makes or gets. */
const CUT = 50;
/** One break in this many closes nothing, and loses the traffic one way or both. */
const HALF_OPEN = 40;

/** Has `clients` pages each make and get `each` calls while their links break, and adds it up in `tally`. */
export async function exchangeCalls({ origins, random, clients, each }, tally) {
  const add = (counts) => Object.entries(counts).forEach(([key, count]) => (tally[key] += count));

  const connect = async (index) => {
    const proxy = await startProxy(index % POLLING ? origins.webSocket : origins.polling);
    const page = await openUi(proxy.endpoint, { token: `user ${index}` });
    return { proxy, page, handle: await page.subscribe('exchange') };
  };

  const converse = async ({ proxy, page, handle }) => {
    const breakLink = () => {
      if (page.status !== 'live') return;
      if (!random(HALF_OPEN)) {
        proxy.silence(['up', 'down', 'both'][random(3)]);
        tally.halfOpen++;
      } else if (proxy.cut()) tally.cuts++;
    };
    const step = () => {
      tally.started++;
      // A little later, so that it falls anywhere in a call's round trip.
      if (!random(CUT)) setTimeout(breakLink, random(20));
    };
    const ledger = new Ledger();
    handle.registerRpc({ take: (number) => (step(), ledger.take(number)) });
    const [up, down] = await Promise.all([
      callInTurn(each, (number) => (step(), handle.call('take', number))),
      handle.call('give', each),
    ]);
    add(await handle.call('audit', each));
    add(ledger.audit(each));
    add({ failed: up + down + page.errors.length, diverged: Number(handle.state.taken !== each) });
  };

  const pages = [];
  for (let index = 0; index < clients; index++) pages.push(await connect(index));
  await Promise.all(pages.map(converse));
  await Promise.all(
    pages.map(async ({ proxy, page }) => {
      // A page can say that it leaves only over a link that works.
      await page.idle();
      await page.close();
      await proxy.close();
    }),
  );
}
