import type { ComponentNode, NodeHost } from '../tree/component-node.js';
import type { CallHost } from './client-calls.js';
import type { AssetKind, ExpectedFile, FileTerms } from './files.js';
import type { ResourceHost } from './resource.js';
import type { Ui } from './ui.js';

/** All that a component needs of the UI that it is attached to. */
export interface ComponentHost extends NodeHost, CallHost, ResourceHost {
  readonly ui: Ui;
  /** The URL path of the app on its own server. */
  readonly path: string;
  /** Notes that the page waits for something. @returns A function to call when it no longer does. */
  beginWork(): () => void;
  /** Serves a file until the app closes. @returns Its URL, relative to the app's endpoint. */
  declareAsset(path: string, kind: AssetKind): string;
  expectFile(node: ComponentNode, terms: FileTerms): ExpectedFile;
}

/** The tree knows less of its hosts than they can do. */
export function hostOf(node: ComponentNode): ComponentHost | undefined {
  return node.host as ComponentHost | undefined;
}
