import type { IncomingMessage } from 'node:http';

export const FOREIGN_ORIGIN = "This page's origin is not listed in `origins`.";

/** Whether a request comes from the server's own origin, from a listed one, or from no browser at all. */
export function isAllowedOrigin(
  { headers }: Pick<IncomingMessage, 'headers'>,
  origins: readonly string[],
): boolean {
  const { origin, 'sec-fetch-site': site } = headers;
  // Browsers leave Origin out of same-origin GETs, but also out of another site's <script> and <img>.
  if (origin === undefined) return site !== 'cross-site' && site !== 'same-site';
  if (origins.includes(origin) || site === 'same-origin') return true;
  if (site !== undefined || !URL.canParse(origin)) return false;
  // The scheme is not compared, as a proxy may have ended TLS. No page can set these headers itself.
  const { host, protocol } = new URL(origin);
  const forwarded = headers['x-forwarded-host']?.toString().split(',')[0]?.trim();
  return [headers.host, forwarded].some(
    (own) => own && URL.canParse(`${protocol}//${own}`) && new URL(`${protocol}//${own}`).host === host,
  );
}
