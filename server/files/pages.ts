import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Folder } from './folder.js';
import { sendFile } from './send-file.js';
import { isRead, pathOf } from '../base/respond.js';

/** Serves the `static` folder. @returns Whether it had anything for this request. */
export async function servePage(
  folder: Folder,
  request: IncomingMessage,
  response: ServerResponse,
  report: (error: unknown) => void = console.error,
): Promise<boolean> {
  if (!isRead(request)) return false;
  const path = pathOf(request);
  let found = await folder.find(path);
  const isFolder = found?.stats.isDirectory();
  if (isFolder) found = await folder.find(`${path}/index.html`);
  if (!found?.stats.isFile()) return false;
  if (isFolder && !path.endsWith('/')) {
    // Relative, so that it holds behind a proxy's prefix.
    response
      .writeHead(301, { Location: `./${path.split('/').at(-1)}/${request.url!.slice(path.length)}` })
      .end();
    return true;
  }
  response.setHeader('X-Content-Type-Options', 'nosniff');
  sendFile(folder.root, path, request, response, report);
  return true;
}
