import { LiitinError } from '../../shared/values/error.js';
import { watchedPromise } from '../../shared/values/watched-promise.js';
import { asUsage } from '../base/errors.js';
import { schemasOf, validate } from '../base/validation.js';
import type { ComponentNode } from '../tree/component-node.js';
import { Snapshot } from '../tree/values.js';

/** What keeping a call costs beyond its argument. */
export const CALL_COST = 128;
/** What may wait on a component that has no UI yet, and so no limits. */
const UNATTACHED_BYTES = 8 * 1024 * 1024;

/** A call from the server to the browser, from when it is made until it has its outcome. */
export interface OutgoingCall {
  /** Grows with each call of the process. */
  readonly order: number;
  readonly node: ComponentNode;
  readonly method: string;
  readonly bytes: number;
  argument: Snapshot | undefined;
  /** Given when it is sent. */
  id?: number;
  /** Whether it waits for the page to get or show the component. */
  parked?: boolean;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** The UI that takes calls to its page. */
export interface CallHost {
  readonly limits: { readonly backlogBytes: number };
  readonly calls: {
    /** How many bytes a new call to this component has to share the limit with. */
    bytesBefore(node: ComponentNode): number;
    add(call: OutgoingCall): void;
  };
}

let lastOrder = 0;
const pending = new WeakMap<ComponentNode, Set<OutgoingCall>>();
const unattachedBytes = new WeakMap<ComponentNode, number>();

/** A component's calls that have no outcome yet, oldest first. */
export function callsOf(node: ComponentNode): Set<OutgoingCall> | undefined {
  return pending.get(node);
}

/** What `component.client.method(argument)` does. */
export function callClient(
  node: ComponentNode,
  host: CallHost | undefined,
  method: string,
  given: unknown,
): Promise<unknown> {
  const subject = `${node.subject} ${method}`;
  let { host: reporter } = node;
  return watchedPromise(
    (error) => node.report(error, reporter),
    (resolve, reject) => {
      if (!host && node.phase !== 'new') throw detached(subject);
      const { input } = schemasOf(node.contract.clientRpc[method]!);
      const argument = new Snapshot(
        asUsage(() => validate(input, given, subject, (error) => node.report(error))),
        subject,
      );
      const bytes = argument.size + CALL_COST;

      const waiting = host ? host.calls.bytesBefore(node) : unattachedBytes.get(node);
      const total = bytes + (waiting ?? 0);
      if (total > (host?.limits.backlogBytes ?? UNATTACHED_BYTES)) {
        throw new LiitinError(
          'too-large',
          `${subject}: this call does not fit in limits.backlogBytes. Send less, or use state.`,
        );
      }
      const call: OutgoingCall = {
        order: ++lastOrder,
        node,
        method,
        bytes,
        argument,
        resolve,
        reject(error) {
          reporter ??= node.host;
          reject(error);
        },
      };
      pending.set(node, (pending.get(node) ?? new Set()).add(call));
      if (host) host.calls.add(call);
      else unattachedBytes.set(node, total);
    },
  );
}

export function detached(subject: string): LiitinError {
  return new LiitinError(
    'refused',
    `${subject}: not run, as the component is detached. Stop calling it when its abortSignal aborts.`,
  );
}
