import type { Goodbye, Hello } from '../../shared/wire/protocol.js';
import { COST, Holding, NEWCOMER_SHARE, type Budget, type Budgets } from '../base/budget.js';
import { weigh } from '../base/weight.js';
import type { Limits } from './options.js';

/** The account of one link. Socket.IO keeps its hello as long as it is open, and `authenticate` as long as that runs. */
export class LinkAccount {
  readonly #budgets: Budgets;
  readonly #bytes: number;
  readonly #limits: Limits;
  #holding: Holding;

  constructor(hello: Partial<Hello>, budgets: Budgets, limits: Limits) {
    this.#budgets = budgets;
    this.#limits = limits;
    this.#bytes = weigh(hello, limits.helloBytes).bytes;
    this.#holding = new Holding(budgets.strangers);
  }

  /** Charges it as a stranger's. @returns Why that cannot be. */
  knock(): Goodbye | undefined {
    const { helloBytes } = this.#limits;
    if (this.#bytes <= helloBytes) return busy(this.#holding.ask(COST.connection + this.#bytes));
    const message = `The handshake takes more than limits.helloBytes, ${helloBytes}. Use a shorter token, or raise the limit.`;
    return { failure: ['too-large', message], retry: false };
  }

  /** Charges it as an admitted page's. @returns Why that cannot be. */
  admit(hasUi: boolean): Goodbye | undefined {
    const { total } = this.#budgets;
    const lacking = hasUi ? undefined : total.lacking(COST.ui, NEWCOMER_SHARE);
    if (lacking) return busy(lacking);
    this.#holding.release();
    this.#holding = new Holding(total).set(COST.connection + this.#bytes);
    return undefined;
  }

  release(): void {
    this.#holding.release();
  }
}

function busy(lacking: Budget | undefined): Goodbye | undefined {
  if (!lacking) return undefined;
  const message = `The server has no room for another page in ${lacking.name}, ${Math.floor(lacking.limit)}. It will be tried again.`;
  return { failure: ['rate-limited', message], retry: true };
}
