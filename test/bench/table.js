// What is measured, and the target for each. A `run` gives one round's figures for one of its `sides`.
import * as browser from './scenarios/browser.js';
import * as server from './scenarios/server.js';

const contenders = ['Liitin', 'Socket.IO', 'Colyseus'];

/** A target: `figure` of one side, divided by that of `over` if given, is at most `limit`. */
const target = (side, figure, limit, over) => ({ side, figure, limit, over });

const calls = (how, run) => ({
  title: `A call and its update, 100 clients ${how}: server CPU`,
  run,
  sides: contenders,
  units: { cpu: 'µs' },
  targets: [target('Liitin', 'cpu', 1.2, 'Socket.IO'), target('Liitin', 'cpu', 1, 'Colyseus')],
});

export const table = {
  call: calls('in turn', server.call),
  wave: calls('at once', server.wave),
  burst: {
    title: '20 calls in a tick, each changing 5 components: server CPU',
    run: server.burst,
    sides: contenders,
    units: { cpu: 'µs' },
    targets: [target('Liitin', 'cpu', 0.2, 'Socket.IO'), target('Liitin', 'cpu', 1, 'Colyseus')],
  },
  'fan-out': {
    title: 'One shared value in 2,000 UIs: server CPU an update',
    run: server.fanOut,
    sides: contenders,
    units: { cpu: 'ms' },
    targets: [target('Liitin', 'cpu', 1, 'Colyseus')],
  },
  heap: {
    title: 'Heap for an idle UI of 20 components, and for an empty socket or room',
    run: server.idleHeap,
    sides: contenders,
    units: { heap: 'KiB' },
    targets: [target('Liitin', 'heap', 30), target('Liitin', 'heap', 1, 'Colyseus')],
  },
  tree: {
    title: 'Changing one number in a tree of so many components',
    run: server.changeInTree,
    sides: [10_000, 100],
    units: { cpu: 'µs', bytes: 'B', later: 'B after 6,000 calls' },
    targets: [target(10_000, 'cpu', 1.5, 100), target(10_000, 'bytes', 40)],
  },
  append: {
    title: 'Appending an item to an array of so many',
    run: server.append,
    sides: [10_000, 100],
    units: { cpu: 'µs', bytes: 'B', later: 'B after 6,000 calls' },
    targets: [target(10_000, 'cpu', 2, 100), target(10_000, 'bytes', 149)],
  },
  script: {
    title: 'Gzipped script for a text field and a button',
    run: browser.scriptSize,
    sides: ['Liitin'],
    units: { size: 'kB' },
    targets: [target('Liitin', 'size', 40)],
  },
  render: {
    title: 'First render in Chromium',
    run: (side) => browser.firstRender(parseInt(side.replace(',', '')), side.endsWith('local')),
    sides: ['1,000', '1,000 local', '10,000'],
    units: { time: 'ms' },
    targets: [target('1,000', 'time', 1.5, '1,000 local'), target('10,000', 'time', 12, '1,000')],
  },
  start: {
    title: 'From `client.js` loaded to live, at 100 ms a round trip',
    run: browser.roundTrips,
    sides: Object.keys(browser.pages),
    units: { trips: 'round trips', time: 'ms' },
    targets: Object.keys(browser.pages).map((side) => target(side, 'trips', 4)),
  },
  crowd: {
    title: '10,000 UIs, each calling every 2 s',
    run: server.crowd,
    sides: ['Liitin'],
    units: { p99: 'ms at p99', late: 'ms of it before sending', load: '% of a core', rss: 'MiB resident' },
    targets: [target('Liitin', 'p99', 50)],
  },
};
