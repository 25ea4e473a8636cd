import type { Schema } from '../../shared/contract/rpc.js';
import {
  connectorMembers,
  type Asset,
  type Invocation,
  type ScriptDefinition,
} from '../../shared/parts/script-members.js';
import { LiitinError } from '../../shared/values/error.js';
import { quote, UsageError } from '../base/errors.js';
import { isSchema, validate } from '../base/validation.js';
import type { AssetKind } from '../model/files.js';
import { hostOf } from '../model/host.js';
import type { Exposable } from '../tree/brand.js';
import { nodeOf } from '../tree/component-node.js';
import { readSources, type ScriptOptions, type Source, type Sources } from './script-sources.js';

/** A component or an extension whose contract has the `scriptMembers`. */
interface Owner extends Exposable {
  state: object;
  definition: ScriptDefinition | null;
  functions: string[];
  on(event: 'attach', listener: () => unknown): unknown;
  registerRpc(handlers: { invoke(invocation: Invocation): unknown }): void;
}

type ServerFunction = (...args: unknown[]) => unknown;

/** The server's side of a connector script: its files, and the functions that it may call. */
export class ConnectorScript {
  readonly #owner: Owner;
  readonly #sources: Sources;
  readonly #subject: string;
  readonly #functions = new Map<string, { schema: Schema | undefined; handler: ServerFunction }>();

  constructor(owner: Owner, options: ScriptOptions<object>, subject: string) {
    this.#owner = owner;
    this.#subject = subject;
    this.#sources = readSources(options, subject);
    const { state = {} } = options;
    if (Object.prototype.toString.call(state) !== '[object Object]')
      throw new UsageError(`${subject} state: it is no plain object. Put the value under a key of one.`);
    owner.state = state;
    owner.on('attach', () => this.#publish());
    owner.registerRpc({ invoke: (invocation) => this.#invoke(invocation) });
  }

  addFunction(name: string, ...rest: unknown[]): void {
    const subject = `${this.#subject} addFunction(${quote(String(name))})`;
    if (typeof name !== 'string' || !/[^.]$/.test(name) || connectorMembers.includes(name))
      throw new UsageError(`${subject}: that name is empty, or the connector's own. Choose another.`);
    const [handler, schema] = rest.reverse();
    if (typeof handler !== 'function' || (schema !== undefined && !isSchema(schema)))
      throw new UsageError(`${subject}: give a function, or a Standard Schema of a tuple and a function.`);
    if (!this.#functions.has(name)) this.#owner.functions.push(name);
    this.#functions.set(name, { schema, handler: handler as ServerFunction });
  }

  #invoke([name, args]: Invocation): unknown {
    const subject = `${this.#subject} function ${quote(name)}`;
    const found = this.#functions.get(name);
    if (!found) throw new LiitinError('refused', `${subject}: not run, as the server has not added it.`);
    const { schema, handler } = found;
    const report = (error: unknown): void => nodeOf(this.#owner)!.report(error);
    return handler(...(schema ? (validate(schema, args, subject, report) as unknown[]) : args));
  }

  /** Only now is it known which app serves the files, and where the page reaches that app. */
  #publish(): void {
    const host = hostOf(nodeOf(this.#owner)!);
    if (!host) return;
    const { path: appPath, endpoint = appPath } = host;
    const { module, scripts, styles, files, ...named } = this.#sources;
    const offer = (kind: AssetKind, source: Source): Asset => {
      if ('url' in source) return source;
      const { path, ...check } = source;
      return { url: host.declareAsset(path, kind), ...check };
    };
    this.#owner.definition = {
      ...named,
      endpoint: `${endpoint}/`,
      root: endpoint.endsWith(appPath) ? `${endpoint.slice(0, -appPath.length)}/` : `${endpoint}/../`,
      ...(module && { module: offer('module', module) }),
      scripts: scripts.map((source) => offer('script', source)),
      styles: styles.map((source) => offer('style', source)),
      files: files.map((source) => offer('file', source)),
    };
  }
}
