import { LiitinError } from '../values/error.js';
import * as Op from '../wire/op.js';
import type { Call } from '../wire/protocol.js';
import type { RemoteTree } from './remote-tree.js';
import type { Request } from './requests.js';

/** What a call from the server needs of the client. */
interface CalledClient {
  readonly tree: RemoteTree;
  send(request: Request): void;
}

/** Runs a call from the server on each view of its node, once there is one, and answers it. */
export function runServerCall(
  client: CalledClient,
  [, id, nodeId, method, argument, wantsResult]: Call,
): void {
  const { tree } = client;
  const { byId } = tree;
  const node = byId.get(nodeId)!;
  const subject = `${node.subject} ${method}`;

  const answer = (op: number, ...rest: unknown[]): void => {
    // A rebuilt UI has made no such call.
    if (tree.byId === byId) client.send({ op, id, rest, reject: op === Op.RESULT ? refuse : undefined });
  };
  const refuse = (error: unknown): void =>
    error instanceof LiitinError
      ? answer(Op.ERROR, error.code, error.message)
      : answer(Op.ERROR, 'handler-failed', `${subject}: the element threw ${String(error).slice(0, 200)}`);

  const run = (viewed: boolean): void => {
    if (!viewed)
      return refuse(new LiitinError('refused', `${subject}: no element shows the component any more.`));
    // By id, as a rebuild may have put another node in its place.
    byId.get(nodeId)!.views.forEach((view, index) => {
      const result = (async () => view.call(method, tree.decode(argument)))();
      if (index)
        result.catch((cause) =>
          view.fail(new LiitinError('handler-failed', `${subject}: ${cause}`, { cause })),
        );
      else
        result
          .then((value) => answer(Op.RESULT, ...(wantsResult ? [tree.encode(value, subject)] : [])))
          .catch(refuse);
    });
  };

  if (node.views.length) run(true);
  else node.waiting.push(run);
}
