import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { LiitinError } from 'liitin/shared';
import { screen } from '../../dist/server/session/screening.js';
import { decode, encode } from '../../dist/shared/values/codec.js';
import { check, travelling } from '../support/random.js';

const overWire = (value) => JSON.parse(JSON.stringify(encode(value, 'value')));

test('every value that can travel passes the screen and comes back equal', () =>
  check(
    fc.property(travelling, (value) => {
      screen(overWire(value), 64, 'value');
      assert.deepEqual(decode(overWire(value)), value);
    }),
    2000,
  ));

test('an invalid date and a megabyte of bytes come back too', () => {
  assert.ok(Number.isNaN(decode(overWire(new Date(NaN))).getTime()));
  const bytes = Uint8Array.from({ length: 1 << 20 }, (_, index) => index * 7);
  assert.deepEqual(decode(overWire(bytes)), bytes);
});

test('what cannot travel is refused with the way to it', () => {
  const loop = { next: [] };
  loop.next.push(loop);
  for (const [value, message] of [
    [{ a: [1, () => {}] }, /value\.a\.1: a function/],
    [{ when: new (class Money {})() }, /value\.when: an instance of Money/],
    [[Symbol()], /value\.0: a symbol/],
    [new Float32Array(1), /an instance of Float32Array/],
    [loop, /value\.next\.0: a circular reference/],
    [JSON.parse('{"__proto__":1}'), /value\.__proto__: this key/],
  ]) {
    assert.throws(() => encode(value, 'value'), { code: 'invalid-argument', message });
  }
});

test('any JSON is either refused clearly or decoded, and no prototype changes', () => {
  const kinds = ['undefined', 'Number', 'BigInt', 'Date', 'Bytes', 'Map', 'Set', 'Component', '__proto__', 7];
  const keys = fc.constantFrom(
    '$',
    'v',
    '__proto__',
    '$__proto__',
    'constructor',
    'prototype',
    'toString',
    'a',
  );
  const { wire } = fc.letrec((tie) => ({
    wire: fc.oneof(
      { maxDepth: 5 },
      fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom('12', 'AA==', '====', 'A===', '-', '')),
      fc.array(tie('wire'), { maxLength: 3 }),
      fc.record({ $: fc.constantFrom(...kinds), v: tie('wire') }, { requiredKeys: ['$'] }),
      fc.array(fc.tuple(keys, tie('wire')), { maxLength: 3 }).map(Object.fromEntries),
    ),
  }));
  const outcomes = new Set();
  check(
    fc.property(wire, (input) => {
      const parsed = JSON.parse(JSON.stringify(input));
      try {
        screen(parsed, 4, 'value');
      } catch (error) {
        assert.ok(error instanceof LiitinError);
        return void outcomes.add(error.code);
      }
      outcomes.add('decoded');
      encode(decode(parsed), 'value');
    }),
    5000,
  );
  assert.deepEqual([...outcomes].sort(), ['decoded', 'invalid-argument', 'too-large']);
  assert.deepEqual(Object.keys(Object.prototype), []);
});
