// Each contender has a `serve` for the server's process and a `connect` for the clients'. A client has
// `counts`, which is its copy of the state, and calls `onChange` when that has changed.
import {
  Button,
  Component,
  createApp,
  FormLayout,
  Label,
  NumberField,
  TextField,
  VerticalLayout,
} from 'liitin/server';
import { componentContract, prop } from 'liitin/shared';
import { openUi } from 'liitin/testing';
import * as v from 'valibot';

const step = v.object({ step: v.number() });
const Counter = Component(
  componentContract({
    tag: 'bench-counter',
    state: { count: 0, items: prop([]) },
    serverRpc: { add: step, addToAll: step, append: step, trim: v.void() },
  }),
);

const item = (id) => ({ id, name: 'An item' });

/** The UIs, by name. Each returns what to expose. */
const layouts = {
  counters({ components = 1, items = 0, shared }) {
    const counters = Array.from({ length: components }, () => new Counter());
    const [first] = counters;
    if (items) first.items = Array.from({ length: items }, (_, id) => item(id));
    if (shared) first.bind('count', () => shared.value);
    first.registerRpc({
      add: ({ step }) => (first.count += step),
      addToAll: ({ step }) => counters.forEach((counter) => (counter.count += step)),
      append: ({ step }) => first.items.push(item((first.count += step))),
      trim: () => (first.items.length = items),
    });
    return new VerticalLayout().add(...counters);
  },
  /** 20 components, with the listeners that such a form has. */
  form() {
    const status = new Label({ text: 'Saved' });
    const layout = new VerticalLayout().add(status);
    for (let row = 0; row < 6; row++) {
      const field = new TextField({ caption: `Field ${row}`, value: `Value ${row}` });
      const button = new Button({ caption: `Clear ${row}` });
      field.on('change', () => (status.text = 'Changed'));
      button.on('click', () => (field.value = ''));
      layout.add(new Label({ text: `Row ${row}` }), field, button);
    }
    return layout;
  },
  /** What the scenarios in a browser ask for. */
  page({ count = 0 }, ui) {
    ui.expose('name', new TextField({ caption: 'Name' }));
    ui.expose('save', new Button({ caption: 'Save' }));
    ui.expose(
      'order',
      new FormLayout().add(new NumberField({ caption: 'Amount' }), new Button({ caption: 'Save' })),
    );
    const kinds = [
      (text) => new Label({ text }),
      (caption) => new TextField({ caption }),
      (caption) => new Button({ caption }),
    ];
    return new VerticalLayout().add(...Array.from({ length: count }, (_, n) => kinds[n % 3](`Item ${n}`)));
  },
};

export async function serve({ layout = 'counters', ...options }) {
  const app = createApp({
    limits: { callsPerSecond: Infinity },
    origins: options.origins,
    ui: (ui) => ui.expose('all', layouts[layout]({ ...options, shared }, ui)),
  });
  const shared = options.shared && (await app.shared('count', 0));
  const { endpoint } = await app.listen();
  return { url: endpoint, share: (count) => shared.set(count), bytes: () => app.stats().bytesSent };
}

export async function connect(url, onChange, { layout } = {}) {
  const page = await openUi(url);
  const root = await page.subscribe('all');
  if (layout === 'form') return { components: root.children.length + 1, close: () => page.close() };
  const [first, ...others] = root.children.slice(0, 5);
  // A handle's own `state` makes a copy each time it is read.
  const nodes = [first, ...others].map(first.constructor.nodeOf);
  const { observer } = page.client;
  const { update } = observer;
  observer.update = () => (update(), onChange());
  return {
    counts: () => nodes.map(({ state }) => state.count ?? 0),
    items: () => first.state.items.length,
    add: () => first.call('add', { step: 1 }),
    append: () => first.call('append', { step: 1 }),
    trim: () => first.call('trim'),
    addToAll: () => first.call('addToAll', { step: 1 }),
    close: () => page.close(),
  };
}
