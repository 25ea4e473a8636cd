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
import { Activity } from './activity.js';
import { isGesture, type Gestures } from './gestures.js';
import type { Handover } from './handover.js';
import type { Inbox } from './inbox.js';
import { noteRefusal } from './refused-edits.js';
import type { Responder } from './responder.js';

type NodeRequest = Extract<ClientOp, [typeof Op.CALL | typeof Op.EVENT | typeof Op.EDIT, ...unknown[]]>;

export interface DispatchHost extends Responder {
  /** Only a page on a socket has one. */
  readonly endpoint: string | undefined;
  readonly app: { readonly counters: { calls: number }; readonly storage: { readonly writes: Writes } };
  readonly gestures: Gestures;
  readonly handover: Handover;
  readonly inbox: Inbox;
  readonly limits: { readonly messageBytes: number };
  inHandler<T>(run: () => T): T;
  /** As `beginWork`, for the handler of a call or an event. */
  readonly beginHandler: () => () => void;
}

const sections = { [Op.CALL]: 'serverRpc', [Op.EVENT]: 'events', [Op.EDIT]: 'editable' } as const;

export function dispatch(session: DispatchHost, operation: NodeRequest): void {
  const [, id, nodeId, name, wire] = operation;
  const { gestures, inbox } = session;
  const node = session.mirror.byId.get(nodeId);
  session.app.counters.calls++;
  if (!isGesture(operation, node)) {
    gestures.flush();
    return start(session, operation);
  }
  // A button marks a click that may be the second half of a double one. Its schema leaves the mark out.
  const again = (wire as { again?: unknown } | null | undefined)?.again === true;
  // So it does while a dialog's code is on its way. A browser's other gestures have no room for the mark.
  const isUnmarked = name !== 'click' && session.endpoint !== undefined && gestures.modals.mayBeLoading;
  gestures.take({
    id,
    nodeId,
    node,
    name,
    again,
    seen: inbox.seen,
    uncertain: again || isUnmarked || id <= inbox.replayUpTo,
    run: () => start(session, operation, true),
    drop: () => session.outbox.result(id),
  });
}

function start(session: DispatchHost, operation: NodeRequest, isGesture = false): void {
  const [op, id, nodeId, name, wire] = operation;
  const node = session.mirror.byId.get(nodeId);
  const member = node?.contract[sections[op]][name];
  const subject = `${node?.subject ?? 'A component'} ${member ? name : quote(name)}`;
  try {
    // Checked now and not when it was sent: the handler before this one may have disabled it.
    const problem =
      gate(session, node) ?? (member ? undefined : `its contract has no such name in ${sections[op]}`);
    if (!node || !member || problem) throw refused(subject, problem);
    const { input, output } = schemasOf(member);
    const request = { session, id, node, name, subject, isGesture };
    if (operation[0] === Op.EDIT) return edit(request, input, wire, operation[5]);
    const argument = validate(input, session.read(wire, subject), subject);
    if (op === Op.CALL) call(request, argument, output);
    else
      void perform(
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
  /** Whether it is the user's click or key. */
  isGesture: boolean;
}

function call(request: Request, argument: unknown, output: Schema | undefined): void {
  const { session, node, name, subject } = request;
  const handler = node.handlers?.get(name);
  if (!handler)
    throw new UsageError(`${subject}: the component has no handler. Call registerRpc({ ${name} }) on it.`);
  void perform(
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
  const { ledger, limits } = session;
  const meant = history.edit(id, session.read(wire, subject), typing, limits.messageBytes);
  ledger.input.set(node, name, Math.max(ledger.input.bytesOf(node, name), history.bytes));
  const value = validate(schema, meant, subject);
  ledger.input.set(node, name, ledger.bytesOf(id) + history.bytes);
  const store = (): unknown => {
    history.notifying = true;
    try {
      return allOf(node.edits.store(name, value, id), (error) => session.report(error));
    } finally {
      history.notifying = false;
    }
  };
  // The page shows the user's text until the reply, so that waits for listeners that may yet correct it.
  const reply = perform(request, store, () => session.beginWork());
  if (!reply) return;
  history.listening++;
  void reply.finally(() => history.listening--);
}

/**
 * Runs the application's code, and replies: at once, or when that and the writes that it started have ended.
 *
 * @param begin Called whenever it becomes busy. What it returns is called when it no longer is.
 * @returns A promise for the reply, if that is not given at once.
 */
function perform(
  { session, id, node, subject, isGesture }: Request,
  run: () => unknown,
  begin: () => () => void,
  toResult: (returned: unknown) => unknown = () => undefined,
): Promise<void> | undefined {
  const { gestures, handover, outbox } = session;
  const activity = new Activity(session, () => {
    const ends = [begin(), handover.hold()];
    return () => ends.forEach((end) => end());
  });
  activity.isGesture = isGesture;
  activity.onWait = (waiting) => {
    outbox.result(-id, waiting ? 'waiting' : 'busy');
    if (waiting) queueMicrotask(() => gestures.proceed());
  };
  const answered = isGesture ? gestures.follow(node, activity) : undefined;
  let outcome: unknown;
  try {
    outcome = activity.run(() => session.app.storage.writes.follow(run));
    if (!isPromiseLike(outcome)) return void outbox.result(id, toResult(outcome));
  } finally {
    if (!isPromiseLike(outcome)) {
      answered?.();
      activity.end();
    }
  }
  const replied = handover.run(id);
  // In the handler's name, as it may have returned the very promise of a question.
  const reply = activity
    .resume(async () => outbox.result(id, toResult(await outcome)))
    .catch((error) => session.refuse(id, error, subject))
    .finally(() => {
      replied();
      answered?.();
      gestures.proceed();
      activity.end();
    });
  session.ledger.keepDuring(id, reply);
  return reply;
}

function refused(subject: string, problem: string | undefined): LiitinError {
  return new LiitinError('refused', `${subject}: not run, as ${problem}.`);
}
