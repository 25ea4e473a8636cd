import { redisStore } from 'liitin/redis';
import { createApp, type App } from 'liitin/server';
import { examples } from './gallery/catalog.js';
import { expose as exposeGallery } from './gallery/server.js';

const { PORT = 3000, REDIS_URL } = process.env;

const app: App = createApp({
  // With Redis, values survive a restart, and several of these servers act as one.
  store: REDIS_URL ? redisStore({ url: REDIS_URL, prefix: 'liitin-demo:' }) : undefined,
  static: new URL('./public', import.meta.url),
  ui(ui) {
    exposeGallery(ui);
    for (const { expose } of examples) expose(ui, app);
  },
});

const { url } = await app.listen({ port: Number(PORT) });
console.log(`The Liitin gallery is at ${url}`);
