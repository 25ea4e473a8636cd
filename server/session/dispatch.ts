/** Runs what a page asks of its components: the gate, then validation, then the application's code. */

import type { Schema } from '../../shared/contract/rpc.js';
import type { Wire } from '../../shared/values/codec.js';
import { LiitinError } from '../../shared/values/error.js';
import * as Op from '../../shared/wire/op.js';
import type { ClientOp, Typing } from '../../shared/wire/protocol.js';
import { asUsage, quote, UsageError } from '../base/errors.js';
import { isPromiseLike, schemasOf, validate } from '../base/validation.js';
import type { Writes } from '../store/writes.js';
import type { ComponentNode } from '../tree/component-node.js';
import { allOf } from '../tree/listeners.js';
import { checkValue } from '../tree/values.js';
import type { Handover } from './handover.js';
import { noteRefusal } from './refused-edits.js';
import type { Responder } from './responder.js';

type NodeRequest = Extract<ClientOp, [typeof Op.CALL | typeof Op.EVENT | typeof Op.EDIT, ...unknown[]]>;

export interface DispatchHost extends Responder {
  readonly app: { readonly counters: { calls: number }; readonly storage: { readonly writes: Writes } };
  readonly handover: Handover;
  inHandler<T>(run: () => T): T;
  /** As `beginWork`, for the handler of a call or an event. */
  readonly beginHandler: () => () => void;
}

const sections = { [Op.CALL]: 'serverRpc', [Op.EVENT]: 'events', [Op.EDIT]: 'editable' } as const;

export function dispatch(session: DispatchHost, operation: NodeRequest): void {
  const [op, id, nodeId, name, wire] = operation;
  const node = session.mirror.byId.get(nodeId);
  const member = node?.contract[sections[op]][name];
  const subject = `${node?.subject ?? 'A component'} ${member ? name : quote(name)}`;
  session.app.counters.calls++;
  try {
    // Checked now and not when it was sent: the handler before this one may have disabled it.
    const problem =
      gate(session, node) ?? (member ? undefined : `its contract has no such name in ${sections[op]}`);
    if (!node || !member || problem) throw refused(subject, problem);
    const { input, output } = schemasOf(member);
    const request = { session, id, node, name, subject };
    if (operation[0] === Op.EDIT) return edit(request, input, wire, operation[5]);
    const argument = validate(input, session.read(wire, subject), subject);
    if (op === Op.CALL) call(request, argument, output);
    else
      perform(
        request,
        () =>
          allOf(
            session.inHandler(() => node.fire(name, argument)),
            (error) => session.report(error),
          ),
        session.beginHandler,
      );
  } catch (error) {
    noteRefusal(session.mirror, operation, error);
    session.refuse(id, error, subject);
  }
}

/** Why a page may not act on a component, if it may not. */
export function gate(session: Responder, node: ComponentNode | undefined): string | undefined {
  if (!node || !session.mirror.isWanted(node)) return 'the component is detached, or not shown on this page';
  if (node.is('hidden')) return 'the component is hidden';
  return node.is('disabled') ? 'the component is disabled' : undefined;
}

interface Request {
  session: DispatchHost;
  id: number;
  node: ComponentNode;
  name: string;
  subject: string;
}

function call(request: Request, argument: unknown, output: Schema | undefined): void {
  const { session, node, name, subject } = request;
  const handler = node.handlers?.get(name);
  if (!handler)
    throw new UsageError(`${subject}: the component has no handler. Call registerRpc({ ${name} }) on it.`);
  perform(
    request,
    () => session.inHandler(() => handler(argument)),
    session.beginHandler,
    (returned) => {
      // What the contract does not declare does not travel.
      if (!output) return undefined;
      const result = asUsage(() => validate(output, returned, `${subject} result`));
      checkValue(result, `${subject} result`);
      return result;
    },
  );
}

function edit(request: Request, schema: Schema, wire: Wire | undefined, typing: Typing | undefined): void {
  const { session, id, node, name, subject } = request;
  if (node.state.peek('readOnly')) throw refused(subject, 'the component is read-only');
  const history = session.mirror.history(node, name)!;
  const value = validate(schema, history.edit(id, session.read(wire, subject), typing), subject);
  const store = (): unknown => {
    history.notifying = true;
    try {
      return allOf(node.storeEdit(name, value, id), (error) => session.report(error));
    } finally {
      history.notifying = false;
    }
  };
  // The page shows the user's text until the reply, so that waits for listeners that may yet correct it.
  perform(request, store, () => {
    const done = session.beginWork();
    history.listening++;
    return () => {
      history.listening--;
      done();
    };
  });
}

/**
 * Runs the application's code, and replies: at once, or when that and the writes that it started have ended.
 *
 * @param begin Called if there is a wait. What it returns is called when that ends.
 */
function perform(
  { session, id, subject }: Request,
  run: () => unknown,
  begin: () => () => void,
  toResult: (returned: unknown) => unknown = () => undefined,
): void {
  const outcome = session.app.storage.writes.follow(run);
  if (!isPromiseLike(outcome)) return session.outbox.result(id, toResult(outcome));
  const ends = [begin(), session.handover.run(id)];
  Promise.resolve(outcome)
    .then((returned) => session.outbox.result(id, toResult(returned)))
    .catch((error) => session.refuse(id, error, subject))
    .finally(() => ends.forEach((end) => end()));
}

function refused(subject: string, problem: string | undefined): LiitinError {
  return new LiitinError('refused', `${subject}: not run, as ${problem}.`);
}
