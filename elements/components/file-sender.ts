import { DECLINED, PIECE_BYTES } from '../../shared/components/upload.js';
import { LiitinError } from '../../shared/error.js';

/** A refusal by the application's receiver, whose message is for the user. */
export class Declined extends LiitinError {}

/** Sends a file, piece by piece, to the URL that the server has given for it. */
export async function sendFile(
  url: string,
  file: Blob,
  signal: AbortSignal,
  onProgress: (bytes: number) => void,
): Promise<void> {
  try {
    let offset = 0;
    do {
      signal.throwIfAborted();
      const piece = file.slice(offset, offset + PIECE_BYTES);
      await sendPiece(url, offset, piece, signal, (bytes) => onProgress(offset + bytes));
    } while ((offset += PIECE_BYTES) < file.size);
  } catch (error) {
    // Between two pieces the server cannot tell that no more will come.
    if (!(error instanceof LiitinError) || error.code === 'unreachable')
      fetch(url, { method: 'DELETE', keepalive: true }).catch(() => {});
    throw error;
  }
}

/** By `XMLHttpRequest`, as `fetch` tells nothing of an upload's progress. */
function sendPiece(
  url: string,
  offset: number,
  piece: Blob,
  signal: AbortSignal,
  onProgress: (bytes: number) => void,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    const abort = (): void => request.abort();
    signal.addEventListener('abort', abort);
    request.upload.onprogress = ({ loaded }) => onProgress(loaded);
    request.onloadend = () => {
      signal.removeEventListener('abort', abort);
      if (request.status === 204) resolve();
      else reject(signal.aborted ? signal.reason : failureOf(request));
    };
    request.open('POST', url);
    request.responseType = 'json';
    request.setRequestHeader('Upload-Offset', String(offset));
    request.send(piece);
  });
}

function failureOf({ status, response }: XMLHttpRequest): LiitinError {
  const { code, message } = (response ?? {}) as Partial<LiitinError>;
  if (code && message) return new (status === DECLINED ? Declined : LiitinError)(code, message);
  const cause = status ? `was answered with status ${status}` : 'failed';
  return new LiitinError(
    'unreachable',
    `<lt-upload>: a request ${cause}. Check the network, and that any proxy allows bodies of ${PIECE_BYTES} bytes.`,
  );
}
