import { createApp } from 'liitin/server';
import { examples } from './gallery/catalog.js';
import { expose as exposeGallery } from './gallery/server.js';

const app = createApp({
  static: new URL('./public', import.meta.url),
  ui(ui) {
    exposeGallery(ui);
    for (const { expose } of examples) expose(ui);
  },
});

const { url } = await app.listen({ port: Number(process.env.PORT ?? 3000) });
console.log(`The Liitin gallery is at ${url}`);
