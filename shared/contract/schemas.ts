/**
 * What the built-ins' contracts take their schemas from. Only the server validates, and a page reads no more
 * of a schema than its name, so `client.js` is built without this module's contents.
 */
export * from 'valibot';
