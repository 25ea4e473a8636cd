import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';

export const SOCKET_CLIENT_URL = '/__liitin__/socket.io-client.js';

/**
 * Socket.IO's own build for browsers, as a module. Unless told to use the "browser" field, the runner would
 * resolve the package to its Node.js transports.
 */
export async function socketClient(): Promise<string> {
  const script = await readFile(createRequire(import.meta.url).resolve('socket.io-client/dist/socket.io.js'));
  return `const module = { exports: {} }, { exports } = module;
${script}
export const { io, connect, Manager, Socket } = module.exports;
export default io;`;
}
