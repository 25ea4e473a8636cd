/** What is uploaded and downloaded. */
export const CONTENT = Buffer.from(Array.from({ length: 100_000 }, (_, at) => at % 251));
