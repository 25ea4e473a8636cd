import { fileURLToPath } from 'node:url';
import { createApp } from 'liitin/server';
import { buildApps } from './build.js';

await buildApps(fileURLToPath(new URL('dist', import.meta.url)));
const { cafe } = await import('./dist/ui.js');

const app = createApp({ static: new URL('dist/public', import.meta.url), ui: cafe });
const { url } = await app.listen({ port: Number(process.env.PORT ?? 3000) });
console.log(`The framework demos are at ${url}/react.html`);
