import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Container, createApp } from 'liitin/server';
import { openUi } from 'liitin/testing';
import { census } from '../support/app.js';
import { encode } from '../../dist/shared/values/codec.js';
import { probe } from '../support/probe.js';
import { check, seeded, travelling } from '../support/random.js';

class Box extends Container(probe) {}

/** Every array, object, Map, Set and Date inside a value. */
function containersIn(value) {
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return [];
  const contents =
    value instanceof Map ? [...value].flat() : value instanceof Set ? [...value] : Object.values(value);
  return [value, ...contents.flatMap(containersIn)];
}

function mutate(box, random, fresh) {
  const pick = (list) => list[random(list.length)];
  const containers = [...containersIn(box.items), ...containersIn(box.data)];
  const target = pick(containers);
  // Often a part of the state itself, which then has two places.
  const value = random(3) || containers.length > 40 ? fresh : pick(containers);
  const at = random(6) - 2;
  const changes = Array.isArray(target)
    ? [
        () => target.push(value),
        () => target.unshift(value, 1),
        () => target.pop(),
        () => target.shift(),
        () => target.splice(at, random(3), value),
        () => target.splice(at),
        () => target.push(...target.splice(0, 1)),
        () => (target[at + 2] = value),
        () => (target.length = at + 2),
        () => target.reverse(),
        () => target.fill(value, at),
        () => target.copyWithin(0, 1),
        () => Array.prototype.unshift.call(target, value),
      ]
    : target instanceof Map
      ? [
          () => target.set(at, value),
          () => target.set(value, at),
          () => target.delete(pick([...target.keys()])),
          () => target.clear(),
        ]
      : target instanceof Set
        ? [() => target.add(value), () => target.delete(pick([...target])), () => target.clear()]
        : target instanceof Date
          ? [() => target.setUTCFullYear(2000 + at)]
          : [() => (target[pick(['a', '$', 'c'])] = value), () => delete target[pick(Object.keys(target))]];
  try {
    pick([
      ...changes,
      ...changes,
      () => (box.data = value),
      () => (box.items = [...box.items.slice(random(2)), value]),
    ])();
  } catch (error) {
    assert.match(error.message, /circular/);
  }
}

function rearrange(boxes, random) {
  const [parent, child] = [boxes[random(boxes.length)], boxes[1 + random(boxes.length - 1)]];
  const { children } = parent;
  const changes = [
    () => parent.add(child),
    () => parent.add(child),
    () => parent.insert(random(children.length + 1), child),
    () => child.parent?.remove(child),
    () => children.length && parent.replace(children[random(children.length)], child),
    () => random(3) || parent.clear(),
    () => (child.hidden = !random(3)),
    () => (parent.disabled = !random(3)),
    () => parent.count++,
  ];
  try {
    changes[random(changes.length)]();
  } catch (error) {
    assert.match(error.message, /cycle/);
  }
}

const inherits = (box, flag) => Boolean(box && (box[flag] || inherits(box.parent, flag)));
const json = (value) => JSON.stringify(encode(value, ''));

function assertMirrored(handle, box) {
  assert.equal(handle.state.hidden, inherits(box, 'hidden'));
  if (handle.state.hidden) return;
  const { state } = handle;
  assert.deepEqual(
    [handle.key, state.count, state.disabled],
    [box.key, box.count, inherits(box, 'disabled')],
  );
  assert.equal(json([state.items, state.data]), json([box.items, box.data]));
  assert.equal(handle.children.length, box.children.length);
  box.children.forEach((child, index) => assertMirrored(handle.children[index], child));
}

test('random changes to state and tree converge, through pauses and a tiny backlog', () =>
  check(
    fc.asyncProperty(
      fc.nat(),
      fc.array(travelling, { minLength: 5, maxLength: 10 }),
      async (seed, values) => {
        const random = seeded(seed);
        const boxes = Array.from({ length: 7 }, (_, key) => new Box({ key }));
        boxes[0].add(...boxes.slice(1, 5));
        const errors = [];
        const app = createApp({
          limits: { backlogBytes: random(2) ? 600 : 1 << 20 },
          onError: (error) => errors.push(error),
          ui: (ui) => [ui.expose('root', boxes[0]), ui.expose('inner', boxes[1])],
        });
        const page = await openUi(app);
        try {
          const [root, inner] = [await page.subscribe('root'), await page.subscribe('inner')];
          for (let round = 0; round < 12; round++) {
            const away = !random(4);
            if (away) page.client.pause();
            for (let step = random(14); step >= 0; step--) {
              if (random(2)) rearrange(boxes, random);
              else mutate(boxes[random(3)], random, values[random(values.length)]);
              if (!random(6)) await new Promise(setImmediate);
            }
            if (away) page.client.start();
            await page.idle();
            assertMirrored(root, boxes[0]);
            assertMirrored(inner, boxes[1]);
          }
          assert.deepEqual([errors, page.errors], [[], []]);
        } finally {
          await page.close();
          await app.close();
        }
        assert.deepEqual(census(app), { uis: 0, components: 0 });
      },
    ),
  ));

test('a message that takes many rounds to write arrives whole, with what changed meanwhile', async (t) => {
  // Each reading of the clock takes 3 ms, so that a round has time for a few components only.
  let now = performance.now();
  t.mock.method(performance, 'now', () => (now += 3));
  await check(
    fc.asyncProperty(fc.nat(), travelling, async (seed, value) => {
      const random = seeded(seed);
      const boxes = Array.from({ length: 7 }, (_, key) => new Box({ key }));
      const counters = Array.from({ length: 60 }, () => new Box());
      const errors = [];
      const app = createApp({
        onError: (error) => errors.push(error),
        ui(ui) {
          ui.expose('root', boxes[0].add(...boxes.slice(1)));
          ui.expose('counters', new Box().add(...counters));
        },
      });
      const page = await openUi(app);
      const [root, list] = [await page.subscribe('root'), await page.subscribe('counters')];
      const handles = list.children;
      for (const box of [...boxes, ...counters]) box.count++;
      let rounds = 0;
      for (; !handles.some(({ state }) => state.count); rounds++) {
        if (rounds < 8) {
          rearrange(boxes, random);
          mutate(boxes[random(3)], random, value);
        }
        await new Promise(setImmediate);
      }
      assert.ok(rounds > 8, `${rounds} rounds`);
      assert.ok(handles.every(({ state }) => state.count === 1));
      assertMirrored(root, boxes[0]);
      assert.deepEqual([errors, page.errors], [[], []]);
      await page.close();
      await app.close();
    }),
  );
});
