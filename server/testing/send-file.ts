import { PIECE_BYTES } from '../../shared/components/upload.js';
import { LiitinError } from '../../shared/values/error.js';
import type { Web } from './web.js';

/** A `File`, such as `new File(['a,b'], 'rows.csv', { type: 'text/csv' })`. */
export type TestFile = Blob & { readonly name: string };

/** Sends a file, piece by piece, to the URL that the server has given for it. */
export async function sendFile(web: Web, url: string, file: Blob, signal?: AbortSignal): Promise<void> {
  try {
    let offset = 0;
    do {
      const body = file.slice(offset, offset + PIECE_BYTES);
      const headers = { 'Upload-Offset': String(offset) };
      const response = await web.fetch(url, { method: 'POST', headers, body, signal });
      if (!response.ok) throw await failureOf(response);
    } while ((offset += PIECE_BYTES) < file.size);
  } catch (error) {
    if (signal?.aborted) await (await web.fetch(url, { method: 'DELETE' })).body?.cancel();
    throw error;
  }
}

async function failureOf(response: Response): Promise<LiitinError> {
  if (response.headers.get('Content-Type') !== 'application/json')
    return new LiitinError(
      'unreachable',
      `The upload got status ${response.status}: ${await response.text()}`,
    );
  const { code, message } = (await response.json()) as LiitinError;
  return new LiitinError(code, message);
}
