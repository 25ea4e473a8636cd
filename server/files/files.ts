import type { AssetKind, ExpectedFile, FileTerms } from '../model/files.js';
import type { AppFiles, Session } from '../session/session.js';
import type { ComponentNode } from '../tree/component-node.js';
import { Assets } from './assets.js';
import { Transfer } from './transfer.js';

/** What one app's components have asked it to serve, or to wait for. */
export class Files implements AppFiles {
  readonly assets: Assets;
  /** By token. */
  readonly transfers = new Map<string, Transfer>();

  constructor(report: (error: unknown) => void) {
    this.assets = new Assets(report);
  }

  declare(path: string, kind: AssetKind): string {
    return this.assets.declare(path, kind);
  }

  expect(session: Session, node: ComponentNode, terms: FileTerms): ExpectedFile {
    return new Transfer(session, node, terms, this.transfers);
  }
}
