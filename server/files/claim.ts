/** Charges uploads and downloads to their UI's part of the app's budget for files. */

import { LiitinError } from '../../shared/values/error.js';
import { Budget, Holding, shareFor } from '../base/budget.js';
import type { Session } from '../session/session.js';

/** About what the streams and the socket of one file buffer while its other end does not read. */
const FLOW_BYTES = 64 * 1024;
/** A browser makes a hundred or so requests at once over HTTP/2. */
const MOST = { uploads: 100, downloads: 256 };

type Kind = keyof typeof MOST;
type Account = Record<Kind, number> & { budget: Budget };

const accounts = new WeakMap<Session, Account>();

/** The room that one file has while it is under way. */
export class Claim {
  readonly #account: Account;
  readonly #kind: Kind;
  readonly #subject: string;
  #holding: Holding | undefined;

  /** Throws if there is no room for another. */
  constructor(session: Session, kind: Kind, subject: string) {
    this.#account = accountOf(session);
    this.#kind = kind;
    this.#subject = subject;
    if (this.#account[kind] >= MOST[kind])
      throw this.#refusal(`this page has ${MOST[kind]} ${kind} under way`);
    this.#holding = new Holding(this.#account.budget);
    this.hold(0);
    this.#account[kind]++;
  }

  /** Notes that so much of the file is in memory, and throws if that does not fit. */
  hold(contentBytes: number): void {
    if (!this.#holding) return;
    const { budget } = this.#account;
    // How large one file may be is the application's to say. No size keeps it from going alone.
    const bytes = Math.min(FLOW_BYTES + contentBytes, budget.limit / 2);
    const more = bytes - this.#holding.bytes;
    const lacking =
      more > 0 && (budget.parent!.lacking(more, shareFor(budget.used + more)) ?? budget.lacking(more));
    if (lacking)
      throw this.#refusal(`the files under way fill ${lacking.name}, ${Math.floor(lacking.limit)}`);
    this.#holding.set(bytes);
  }

  readonly release = (): void => {
    if (this.#holding) this.#account[this.#kind]--;
    this.#holding = void this.#holding?.release();
  };

  #refusal(problem: string): NoRoom {
    return new NoRoom('rate-limited', `${this.#subject}: ${problem}. Try again when one has ended.`);
  }
}

/** A refusal of Liitin's own, which is no fault of the application's. */
export class NoRoom extends LiitinError {}

function accountOf(session: Session): Account {
  if (!accounts.has(session)) {
    const { files } = session.app.budgets;
    const budget = new Budget(`a quarter of ${files.name}`, files.limit / 4, files);
    accounts.set(session, { uploads: 0, downloads: 0, budget });
  }
  return accounts.get(session)!;
}
