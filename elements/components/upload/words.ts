import type { LiitinError } from '../../../shared/values/error.js';
import { languageOf, word } from '../../page/words.js';
import { Declined } from './file-sender.js';
import type { UploadEntry } from './queue.js';

declare module '../../page/words.js' {
  interface WordTable {
    uploadChoose: string;
    uploadChooseMany: string;
    uploadCancel: string;
    uploadDismiss: string;
    uploadWaiting: string;
    uploadProgress: string;
    uploadDone: string;
    uploadCancelled: string;
    uploadTooLarge: string;
    uploadWrongType: string;
    uploadFailed: string;
  }
}

const units = ['byte', 'kilobyte', 'megabyte', 'gigabyte', 'terabyte'];

/** How a file is doing, in the language at the element. */
export function statusOf(element: Element & { maxBytes: number }, entry: UploadEntry): string {
  const { status, error } = entry;
  const [sent, size] = [entry.sent, entry.file.size].map((bytes) => formatSize(element, bytes));
  if (status === 'waiting') return word(element, 'uploadWaiting', 'Waiting');
  if (status === 'sending') return word(element, 'uploadProgress', '{sent} of {size}', { sent, size });
  if (status === 'done') return word(element, 'uploadDone', 'Uploaded, {size}', { size });
  return reasonOf(element, error) ?? word(element, 'uploadFailed', 'The upload failed. Try again.');
}

/** Why a file failed, if that is something which the user can act on. */
export function reasonOf(element: Element & { maxBytes: number }, error: unknown): string | undefined {
  if (error instanceof Declined) return error.message;
  const { code } = error as LiitinError;
  if (code === 'cancelled') return word(element, 'uploadCancelled', 'The upload was cancelled.');
  if (code === 'wrong-type') return word(element, 'uploadWrongType', 'This type of file is not accepted.');
  if (code !== 'too-large') return undefined;
  const size = formatSize(element, element.maxBytes);
  return word(element, 'uploadTooLarge', 'The file is larger than {size}.', { size });
}

function formatSize(element: Element, bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), units.length - 1);
  const format = (language?: string): string =>
    (bytes / 1000 ** power).toLocaleString(language, {
      style: 'unit',
      unit: units[power],
      unitDisplay: power ? 'short' : 'long',
      maximumFractionDigits: 1,
    });
  try {
    return format(languageOf(element));
  } catch {
    // The page's lang is malformed.
    return format();
  }
}
