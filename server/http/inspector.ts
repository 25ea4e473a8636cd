import type { IncomingMessage, ServerResponse } from 'node:http';
import { Bundle } from '../files/bundle.js';
import { Folder } from '../files/folder.js';

export const INSPECTOR_PATH = '/inspector.js';

let bundle: Bundle | undefined;

/** Sends the inspector's code. It is built apart from `client.js`, so no other route can reach it. */
export function serveInspector(request: IncomingMessage, response: ServerResponse): Promise<void> {
  bundle ??= new Bundle(new Folder(new URL('../../inspector/', import.meta.url), 'inspector'));
  return bundle.serve(INSPECTOR_PATH, request, response);
}
