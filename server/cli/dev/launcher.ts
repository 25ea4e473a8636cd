/** What `liitin dev` runs in place of the server's main module, whose path is its argument. */

import { register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { MessageChannel } from 'node:worker_threads';

const { port1: loads, port2: port } = new MessageChannel();
register('./hooks.js', import.meta.url, { data: port, transferList: [port] });
loads.on('message', (path: string) => process.connected && process.send!({ liitinLoaded: path }));
// Were `liitin dev` killed, the server would keep the port.
process.once('disconnect', () => process.exit(1));
// Neither is a reason to stay alive.
loads.unref();
process.channel!.unref();

process.argv.splice(1, 1);
await import(pathToFileURL(process.argv[1]!).href);
