// What each of our decoders must do with any input. A test runs these briefly, and the soak for longer.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Binder, Checkbox, createApp, DateField, FormLayout, LiitinError } from 'liitin/server';
import { NumberField, Select, TextField } from 'liitin/server';
import * as v from 'valibot';
import { fromAttribute } from '../../../dist/elements/binding/element-state.js';
import { cleanCopy } from '../../../dist/elements/binding/keeper/copies.js';
import { paramsConverter } from '../../../dist/elements/connection/subscription.js';
import { screen } from '../../../dist/server/session/screening.js';
import { freeze, fromText, toText } from '../../../dist/server/store/text.js';
import { RemoteTree } from '../../../dist/shared/client/remote-tree.js';
import { decode, encode } from '../../../dist/shared/values/codec.js';
import { Channel } from '../../../dist/shared/wire/channel.js';
import * as Op from '../../../dist/shared/wire/op.js';
import { census, Probe } from '../app.js';
import { travelling } from '../random.js';
import { damagedJson, deepJson, oddKey, oddNumber, wire } from './inputs.js';

const turn = () => new Promise(setImmediate);
const parsed = (value) => JSON.parse(JSON.stringify(value));
const asJson = (value) => JSON.stringify(encode(value, 'value'));

const builtIns = () =>
  [Object, Array, Map, Set, Function].flatMap((type) => [type, type.prototype].map(Reflect.ownKeys));
const pristine = builtIns();
const assertPristine = () => assert.deepEqual(builtIns(), pristine);

/** A form whose components have the ids 1 to 7 or so, linked to the test as to a page. */
async function withForm(hello, run) {
  const errors = [];
  const fields = [
    new TextField(),
    new NumberField(),
    new DateField(),
    new Checkbox(),
    new Select({ items: ['12'] }),
  ];
  const app = createApp({
    onError: (error) => errors.push(error),
    ui(ui) {
      const binder = new Binder(v.any(), { writeThrough: true });
      fields.forEach((field, index) => binder.bind(`${index}`, field));
      binder.read({});
      const probe = new Probe({}, (value) => void (probe.data = value));
      ui.expose('it', new FormLayout().add(...fields, probe));
      ui.expose('made', v.unknown(), (data) => new Probe({ data }));
    },
  });
  const first = [[Op.SUBSCRIBE, 1, 'it']];
  const link = app.gateway.accept(
    { welcome() {}, write: JSON.parse, end() {} },
    parsed({ version: 1, received: 0, issued: 0, first, ...hello }),
    {},
  );
  try {
    await turn();
    await turn();
    await run(link, fields);
    link.closed(true);
    assert.deepEqual([census(app), errors], [{ uis: 0, components: 0 }, []]);
  } finally {
    await app.close({ drainMs: 0 });
  }
}

const member = fc.oneof(
  { weight: 9, arbitrary: fc.constantFrom('value', 'note', 'echo', 'run', 'blur') },
  oddKey,
);
const node = fc.integer({ min: 0, max: 8 });
const operation = fc.oneof(
  {
    weight: 30,
    arbitrary: fc.tuple(fc.constantFrom(Op.CALL, Op.EVENT, Op.EDIT), fc.nat(9), node, member, wire),
  },
  {
    weight: 20,
    arbitrary: fc.tuple(
      fc.constant(Op.EDIT),
      fc.nat(9),
      node,
      fc.constant('value'),
      wire,
      fc.tuple(...Array(4).fill(fc.nat(9))),
    ),
  },
  {
    weight: 8,
    arbitrary: fc.tuple(
      fc.constant(Op.SUBSCRIBE),
      fc.nat(9),
      fc.oneof(fc.constantFrom('it', 'made'), oddKey),
      wire,
    ),
  },
  { weight: 4, arbitrary: fc.tuple(fc.constantFrom(Op.RESULT, Op.UNSUBSCRIBE, Op.PING), fc.nat(9)) },
  fc.array(fc.oneof(oddNumber, wire)),
);
const helloKey = fc.constantFrom(
  'received',
  'issued',
  'secret',
  'token',
  'endpoint',
  'tab',
  'serial',
  'first',
);

const frames = fc.asyncProperty(
  fc.oneof(
    { weight: 5, arbitrary: fc.constant({}) },
    fc.dictionary(helloKey, fc.oneof(oddNumber, wire), { maxKeys: 2 }),
  ),
  fc.array(
    fc.oneof(
      {
        weight: 15,
        arbitrary: fc.record({ received: fc.nat(9), body: fc.array(operation, { maxLength: 5 }) }),
      },
      fc.array(fc.oneof(oddNumber, wire), { maxLength: 4 }),
    ),
  ),
  (hello, sent) =>
    withForm(hello, async (link, [text, number, , checkbox, select]) => {
      let next = 2;
      for (const frame of sent) {
        link.frame(parsed(Array.isArray(frame) ? frame : [next++, frame.received, frame.body]));
        await turn();
      }
      assert.deepEqual(
        [text.value, number.value ?? 0, checkbox.value, select.value ?? ''].map((value) => typeof value),
        ['string', 'number', 'boolean', 'string'],
      );
      assertPristine();
    }),
);

const deepFrames = fc.asyncProperty(deepJson, (json) =>
  withForm({}, async (link) => {
    const calls = Array.from({ length: 8 }, (_, id) => `[${Op.CALL},${id + 2},${id + 1},"run",${json}]`);
    link.frame(JSON.parse(`[2,0,[${calls},[${Op.SUBSCRIBE},10,"made",${json}]]]`));
    await turn();
  }),
);

const channel = fc.property(
  fc.array(
    fc.tuple(
      fc.nat(1),
      fc.constantFrom('send', 'send', 'pass', 'pass', 'repeat', 'lose', 'cut', 'ack'),
      fc.nat(3000),
    ),
    { size: 'medium' },
  ),
  (steps) => {
    const ends = [0, 1].map(() => ({ channel: new Channel(), wire: [], sent: [], got: [] }));
    const connect = () => {
      for (const end of ends) end.wire.length = 0;
      for (const [side, { channel, wire }] of ends.entries())
        channel.open((frame) => wire.push(JSON.parse(frame).slice(1)), ends[1 - side].channel.received);
    };
    const deliver = (side, frame) => {
      const { channel, got } = ends[1 - side];
      const body = frame && channel.receive(frame);
      if (body === false) connect();
      else if (body) got.push(body);
    };
    connect();
    for (const [side, step, size] of steps) {
      const { channel, wire, sent } = ends[side];
      if (step === 'send')
        channel.send(JSON.stringify((sent[sent.length] = [sent.length, 'x'.repeat(size)])));
      else if (step === 'pass') deliver(side, wire.shift());
      else if (step === 'repeat') deliver(side, wire[size % wire.length]);
      else if (step === 'lose') wire.shift();
      else if (step === 'cut') connect();
      else channel.acknowledge();
    }
    connect();
    for (const side of [0, 1, 0]) {
      ends[side].channel.acknowledge();
      while (ends[side].wire.length) deliver(side, ends[side].wire.shift());
    }
    for (const [side, { channel, sent }] of ends.entries())
      assert.deepEqual([ends[1 - side].got, channel.inFlight], [sent, 0]);
  },
);

const codec = fc.property(damagedJson(wire), (json) => {
  let given;
  try {
    screen((given = JSON.parse(json)), 8, 'value');
  } catch (error) {
    return assert.ok(error instanceof (given === undefined ? SyntaxError : LiitinError));
  }
  const again = asJson(decode(given));
  screen(JSON.parse(again), 8, 'value');
  assert.equal(asJson(decode(JSON.parse(again))), again);
  assertPristine();
});

/** A page's copy of one component. */
function pageCopy(data) {
  const client = {};
  const tree = (client.tree = new RemoteTree(client, { create: () => ({}), nodeOf() {} }));
  tree.apply([Op.TYPE, 1, 'x-probe', [], {}]);
  tree.apply([Op.CREATE, 1, 1, parsed(encode({ data }, 'state'))]);
  return tree;
}

/** A page trusts its server not to make it an array of billions. */
const step = oddKey.filter((key) => key !== 'length' && !(key > 1000));
const path = fc.array(fc.oneof(step, fc.nat(2)), { maxLength: 3 }).map((steps) => ['data', ...steps]);
const patch = fc.oneof(
  fc.tuple(fc.constant(Op.SET), fc.constant(1), path, wire),
  fc.tuple(fc.constant(Op.DELETE), fc.constant(1), path),
  fc.tuple(
    fc.constant(Op.SPLICE),
    fc.constant(1),
    path,
    oddNumber,
    oddNumber,
    fc.array(wire, { maxLength: 2 }),
  ),
);

const patches = fc.property(travelling, fc.array(patch, { maxLength: 5 }), (data, operations) => {
  const tree = pageCopy(data);
  const { data: held } = tree.byId.get(1).state;
  for (const each of operations) {
    try {
      tree.apply(parsed(each));
    } catch {
      // A page trusts its server, so a patch that fits nothing may throw.
    }
  }
  assert.equal(asJson(held), asJson(data));
  assertPristine();
});

const attributeText = fc.oneof(fc.constantFrom(null, '', 'false', ' ', '1e999'), damagedJson(wire), deepJson);

const attributes = fc.property(attributeText, (text) => {
  for (const type of [String, Number, Boolean, Array, Object, undefined]) {
    const value = fromAttribute(text, type);
    if (value !== null && type !== Array && type !== Object) assert.equal(value.constructor, type ?? String);
  }
  paramsConverter.fromAttribute(text);
  assertPristine();
});

const markKey = fc.constantFrom(
  'onclick',
  'href',
  'src',
  'srcdoc',
  'style',
  ':background',
  '.on',
  'id',
  'ID',
  'id\n',
);
const mark = fc.array(fc.tuple(fc.oneof(markKey, fc.array(markKey, { maxLength: 2 }), wire), wire));

const marks = fc.property(damagedJson(mark), (text) => {
  const written = [];
  const note = (name, value) => value === null || written.push(String(name));
  const element = {
    setAttribute: note,
    removeAttribute() {},
    classList: { toggle() {} },
    style: { setProperty: note },
  };
  cleanCopy(element, text);
  assert.deepEqual(
    written.filter((name) => /^(on\w+|href|src|srcdoc|style|background)$/i.test(name)),
    [],
  );
});

/** Whether JSON has something that reading would turn into `undefined`, which is then what the next write stores. */
function hasUnknownKind(json) {
  if (typeof json !== 'object' || !json) return false;
  if (json.$ === 'Map' || json.$ === 'Set' || !Object.hasOwn(json, '$'))
    return Object.values(json).some(hasUnknownKind);
  return !['undefined', 'Number', 'BigInt', 'Date', 'Bytes'].includes(json.$);
}

const storedText = fc.property(damagedJson(wire), (text) => {
  let value;
  try {
    value = freeze(fromText(text));
  } catch (error) {
    // The one that a stored value turns into a message that names its key.
    return assert.ok(error instanceof SyntaxError);
  }
  assert.ok(!hasUnknownKind(JSON.parse(text)));
  const again = toText(value, 'value');
  assert.equal(toText(fromText(again), 'value'), again);
  assertPristine();
});

const storedDepth = fc.property(
  fc.constantFrom(
    (inner) => [inner],
    (inner) => ({ inner }),
    (inner) => new Map([[0, inner]]),
  ),
  fc.nat(5000),
  (wrap, depth) => {
    let value = 0;
    let text;
    while (depth--) value = wrap(value);
    try {
      text = toText(value, 'value');
    } catch (error) {
      return assert.match(error.message, /nests too deeply/);
    }
    assert.equal(toText(freeze(fromText(text)), 'value'), text);
  },
);

/** Each with the number of runs that takes about a second. */
export const properties = {
  'any hello and frames end in answers, and leave each field a value of its type': [frames, 150],
  'a value of any depth is answered, and fails no handler': [deepFrames, 15],
  'a channel delivers once and in order, whatever its links lose or repeat': [channel, 500],
  'a value is refused with a reason, or read as one that travels back unchanged': [codec, 2000],
  'no patch changes a prototype, or a value that an element holds': [patches, 1000],
  "any attribute's text gives a value of its type, or none": [attributes, 200],
  'no mark on a copied element sets a handler or a URL': [marks, 500],
  'stored text is refused as malformed, or read whole and can be written again': [storedText, 2000],
  'what can be stored can be read, at any depth': [storedDepth, 60],
};
