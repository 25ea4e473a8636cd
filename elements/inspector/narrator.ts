import { decode, type Wire } from '../../shared/values/codec.js';
import * as Op from '../../shared/wire/op.js';
import type { ClientOp, Path, ServerOp } from '../../shared/wire/protocol.js';
import { formatValue, shorten, Verbatim } from './format.js';

export type Direction = 'up' | 'down';

/** One operation of a message, in words. */
export interface Line {
  readonly verb: string;
  readonly text: string;
  /** For a reply: the milliseconds since its request. */
  readonly waited?: number;
}

interface Asked {
  what: string;
  at: number;
  /** For a subscription: the exposed name. */
  name?: string;
}

const MAX_TEXT = 500;

/** Follows the operations of one UI, both ways, and so can tell what each id stands for. */
export class Narrator {
  /** The exposed name of each node that has been subscribed to. */
  readonly names = new Map<number, string>();

  readonly #types = new Map<number, string>();
  readonly #nodes = new Map<number, string>();
  readonly #asked = { up: new Map<number, Asked>(), down: new Map<number, Asked>() };

  tell(operation: ClientOp | ServerOp, direction: Direction): Line {
    const line = this.#tell(operation, direction);
    return { ...line, text: shorten(line.text.trim(), MAX_TEXT) };
  }

  #tell(operation: ClientOp | ServerOp, direction: Direction): Line {
    const id = operation[1];
    const ask = (verb: string, what: string, rest = '', name?: string): Line => {
      this.#asked[direction].set(id, { what: what || verb, at: performance.now(), name });
      return { verb, text: what + rest };
    };
    switch (operation[0]) {
      case Op.CALL:
      case Op.EVENT: {
        const verb = operation[0] === Op.CALL ? 'call' : 'event';
        return ask(verb, this.#member(operation[2], operation[3]), `(${this.#value(operation[4])})`);
      }
      case Op.EDIT:
        return ask('edit', this.#member(operation[2], operation[3]), ` = ${this.#value(operation[4])}`);
      case Op.SUBSCRIBE: {
        const name = operation[2];
        return ask('subscribe', name ? JSON.stringify(name) : 'ui', ` ${this.#value(operation[3])}`, name);
      }
      case Op.PING:
        return ask('ping', '');
      case Op.UNSUBSCRIBE:
        return { verb: 'unsubscribe', text: '' };
      case Op.RESULT:
      case Op.ERROR: {
        const asked = this.#asked[direction === 'up' ? 'down' : 'up'];
        const { what = '', at, name } = asked.get(id) ?? {};
        const waited = at === undefined ? at : performance.now() - at;
        asked.delete(id);
        if (operation[0] === Op.ERROR)
          return { verb: 'error', text: `${operation[2]}: ${operation[3]}`, waited };
        if (name) this.names.set(operation[2] as number, name);
        const result = name === undefined ? this.#value(operation[2]) : this.#node(operation[2] as number);
        return { verb: 'reply', text: result ? `${what} → ${result}` : what, waited };
      }
      case Op.TYPE:
        this.#types.set(id, operation[2]);
        return { verb: 'contract', text: operation[2] };
      case Op.CREATE:
        this.#nodes.set(id, `${this.#types.get(operation[2])}#${id}`);
        return { verb: 'create', text: `${this.#node(id)} ${this.#value(operation[3])}` };
      case Op.DROP: {
        const text = this.#node(id);
        this.#nodes.delete(id);
        this.names.delete(id);
        return { verb: 'drop', text };
      }
      case Op.SET:
        return { verb: 'set', text: `${this.#member(id, operation[2])} = ${this.#value(operation[3])}` };
      case Op.DELETE:
        return { verb: 'delete', text: this.#member(id, operation[2]) };
      case Op.SPLICE: {
        const [, , path, start, count, items] = operation;
        return {
          verb: 'splice',
          text: `${this.#member(id, path)} at ${start}: −${count} +${this.#value(items)}`,
        };
      }
      case Op.REVISE:
        return { verb: 'revise', text: this.#member(id, operation[2]) };
    }
  }

  #node(id: number): string {
    return this.#nodes.get(id) ?? `#${id}`;
  }

  #member(id: number, path: Path): string {
    const steps = [path].flat().map((step) => (typeof step === 'string' ? step : this.#value(step)));
    return `${this.#node(id)} ${steps.join('.')}`;
  }

  #value(wire: Wire | undefined): string {
    return wire === undefined ? '' : formatValue(decode(wire, (id) => new Verbatim(this.#node(id))));
  }
}
