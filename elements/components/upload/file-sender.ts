import { DECLINED, PIECE_BYTES } from '../../../shared/components/upload.js';
import { LiitinError } from '../../../shared/values/error.js';

/** A refusal by the application's receiver, whose message is for the user. */
export class Declined extends LiitinError {}

/** A proxy on the way has a limit on bodies, and kept a piece from the server. */
class PieceTooLarge extends LiitinError {}

const LEAST_PIECE_BYTES = PIECE_BYTES / 64;

/** Sends a file, piece by piece, to the URL that the server has given for it. */
export async function sendFile(
  url: string,
  file: Blob,
  signal: AbortSignal,
  onProgress: (bytes: number) => void,
): Promise<void> {
  try {
    for (let offset = 0, length = PIECE_BYTES; ;) {
      signal.throwIfAborted();
      const piece = file.slice(offset, offset + length);
      try {
        await sendPiece(url, offset, piece, signal, (bytes) => onProgress(offset + bytes));
        if ((offset += length) >= file.size) return;
      } catch (error) {
        if (!(error instanceof PieceTooLarge) || (length /= 4) < LEAST_PIECE_BYTES) throw error;
      }
    }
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
  return new (status === 413 ? PieceTooLarge : LiitinError)(
    'unreachable',
    `<lt-upload>: a request ${cause}. Check the network, and that any proxy allows bodies of ${PIECE_BYTES} bytes.`,
  );
}
