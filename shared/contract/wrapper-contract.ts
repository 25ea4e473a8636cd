import { commonState, type CommonState } from './common-state.js';
import {
  buildContract,
  refuseContract,
  type CheckedEditable,
  type Contract,
  type Derived,
  type LooseDefinition,
  type None,
  type StateOf,
} from './contract.js';
import type { Wrapping } from './wrapping.js';
import type { Methods, Schemas } from './rpc.js';

export interface WrapperDefinition<Tag, State, Editable, Events, Calls> {
  /** Any element's tag, custom or native. */
  tag: Tag;
  /** The element's properties that the server may set, each with its default. */
  state?: State;
  /** The properties that the user may change, which are read back from the element. */
  editable?: Editable & NoInfer<CheckedEditable<Editable, StateOf<CommonState, State>>>;
  /** The DOM events on which they are read. Default: `input` and `change`. */
  editOn?: readonly string[];
  /** The DOM events to forward, each with the schema of its `detail`. */
  events?: Events;
  /** The element's methods that `this.client` can call, in the form of `clientRpc`. */
  methods?: Calls;
  /** The element's name for a key, where that differs: `{ readOnly: 'readonly', caption: 'label' }`. */
  properties?: { [K in NoInfer<keyof State> | keyof CommonState]?: string };
}

/**
 * Makes an existing element a component, with no browser code.
 *
 * ```ts
 * const toggle = wrapperContract({ tag: 'wa-switch', state: { checked: false }, editable: { checked: v.boolean() } });
 * class Toggle extends Component(toggle) {}
 * ```
 */
export function wrapperContract<
  Tag extends string,
  State extends object = None,
  Editable extends Schemas = None,
  Events extends Schemas = None,
  Calls extends Methods = None,
>(
  definition: WrapperDefinition<Tag, State, Editable, Events, Calls>,
): Derived<Contract<CommonState, None, None, None, None>, Tag, State, None, Calls, Editable, Events>;
export function wrapperContract(
  definition: WrapperDefinition<string, object, object, Schemas, Methods>,
): object {
  const {
    tag,
    state = {},
    editable = {},
    editOn = ['input', 'change'],
    events = {},
    methods,
    properties,
  } = definition;
  if (!/^[a-z][^\sA-Z/>]*$/.test(tag)) refuseContract(tag, 'a tag must be lower case, with no space');
  const own = { state, editable, events, clientRpc: methods } as LooseDefinition;
  const contract = buildContract(tag, tag, commonState, ['__proto__', 'constructor'], own);
  for (const key in properties) {
    if (!contract.props[key]) refuseContract(tag, `"${key}" in properties is missing from state. Add it`);
  }

  const delegated = ['disabled', 'readOnly', ...Object.keys(state), ...Object.keys(editable)];
  const wrapping: Wrapping = {
    properties: { ...Object.fromEntries(delegated.map((key) => [key, key])), ...properties },
    editable: Object.keys(editable),
    editOn,
    events: Object.keys(events),
  };
  return { ...contract, wrapping };
}
