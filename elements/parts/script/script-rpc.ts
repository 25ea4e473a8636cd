import { LiitinError } from '../../../shared/values/error.js';
import { connectorMembers, splitName, type Invocation } from '../../../shared/parts/script-members.js';

type Members = Record<string, unknown>;
type Method = (...args: unknown[]) => unknown;

/** A connector script's calls, both ways, with positional arguments. */
export class ScriptRpc {
  readonly #subject: string;
  readonly #send: (invocation: Invocation) => Promise<unknown>;
  /** A function that calls the server, for each name that the server has added. */
  readonly #stubs = new Map<string, Method>();
  readonly #proxies = new Map<string, Members>();
  readonly #registered: [rpc: string, handlers: Members][] = [];

  constructor(subject: string, send: (invocation: Invocation) => Promise<unknown>) {
    this.#subject = subject;
    this.#send = send;
  }

  /** Puts the server's functions on the connector, and on the proxies that the script may have kept. */
  offer(names: readonly string[], connector: Members): void {
    const added = names.filter((name) => !this.#stubs.has(name));
    for (const name of added) {
      this.#stubs.set(name, (...args) => this.#send([name, args]));
      if (!name.includes('.')) connector[name] ??= this.#stubs.get(name);
    }
    if (added.length) for (const [rpc, proxy] of this.#proxies) Object.assign(proxy, this.#methodsOf(rpc));
  }

  proxy(rpc = ''): Members {
    if (!this.#proxies.has(rpc)) this.#proxies.set(rpc, this.#methodsOf(rpc));
    return this.#proxies.get(rpc)!;
  }

  register(rpc: string, handlers: unknown): void {
    if (Object(handlers) !== handlers)
      throw new LiitinError('invalid-argument', `${this.#subject} registerRpc: give an object of functions.`);
    this.#registered.push([rpc, handlers as Members]);
  }

  /** Runs the connector's own member, or else that of each registered object. The first result counts. */
  call([name, args]: Invocation, connector: Members): unknown {
    const [rpc, method] = splitName(name);
    const has = (object: Members): boolean =>
      typeof object[method] === 'function' && object[method] !== ({} as Members)[method];
    const isOwn =
      !rpc && has(connector) && !connectorMembers.includes(name) && connector[name] !== this.#stubs.get(name);
    const targets = isOwn
      ? [connector]
      : this.#registered.flatMap(([own, object]) =>
          (!rpc || !own || own === rpc) && has(object) ? [object] : [],
        );
    if (!targets.length) {
      throw new LiitinError(
        'handler-failed',
        `${this.#subject}: the script has no function "${name}". Assign this.${method} in init, or pass it to registerRpc.`,
      );
    }
    return targets.map((target) => (target[method] as Method)(...args))[0];
  }

  /** A method of that very interface comes before one with a plain name, and that before any other. */
  #methodsOf(rpc: string): Members {
    const names = [...this.#stubs.keys()];
    const methods: Members = {};
    for (const name of names) {
      const [own, method] = splitName(name);
      if (rpc && own && own !== rpc) continue;
      const rivals = names.filter((other) => splitName(other)[1] === method);
      methods[method] =
        this.#stubs.get(`${rpc}.${method}`) ??
        this.#stubs.get(method) ??
        (rivals.length > 1 ? () => this.#ambiguous(rivals) : this.#stubs.get(name));
    }
    return methods;
  }

  #ambiguous(names: string[]): never {
    throw new LiitinError(
      'invalid-argument',
      `${this.#subject}: the call could mean ${names.join(' or ')}. Pass the interface's name to getRpcProxy.`,
    );
  }
}
