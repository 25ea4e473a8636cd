// A server whose upload hashes each file, and then shows by how much the process grew meanwhile.
import { createHash } from 'node:crypto';
import { createServer } from 'node:http';
import { createApp, Upload } from 'liitin/server';

const page = '<script type="module" src="/liitin/client.js"></script><lt-upload connect="it"></lt-upload>';
const server = createServer((_, response) => response.setHeader('Content-Type', 'text/html').end(page));

createApp({
  ui(ui) {
    const upload = ui.expose('it', new Upload({ maxBytes: Infinity }));
    upload.receive(async ({ stream }) => {
      const before = process.memoryUsage.rss();
      const hash = createHash('sha1');
      let peak = before;
      for await (const chunk of stream) {
        hash.update(chunk);
        peak = Math.max(peak, process.memoryUsage.rss());
        // Slower than the network, as a disk may be.
        await new Promise(setImmediate);
      }
      upload.description = JSON.stringify({ hash: hash.digest('hex'), growth: peak - before });
    });
  },
}).attach(server);
server.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));
