import type { Change } from '../tree/cell.js';
import type { EditHistory } from './edit-history.js';

/** A patch that waits for the next message: its JSON, or a change to `children`, whose ids come later. */
export type Pending = string | Change;

/** What the server knows about the browser's copy of one component. */
export class Replica {
  /** The keys that differ, each with the patches that mend it, or with none if it is to be sent whole. */
  changes: Map<string, Pending[] | undefined> | undefined;
  /** Whether changes went unrecorded, as they do while it is hidden, so that only a snapshot will do. */
  outdated = true;
  /** The flags as last sent, which may come from an ancestor. */
  disabled: unknown;
  hidden: unknown;
  /** The component's version when it was detached. It may return before the next message. */
  leftAt: number | undefined;
  edits: Map<string, EditHistory> | undefined;

  constructor(readonly id: number) {}
}
