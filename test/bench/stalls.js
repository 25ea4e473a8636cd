// The longest that the event loop is held while a page does its worst. docs/limits.md has the figure.
import { cases } from '../excess/cases.js';
import { startCapped } from '../excess/site.js';

for (const [name, run] of Object.entries(cases)) {
  if (!name.includes(process.argv[2] ?? '')) continue;
  const endings = [];
  const t = { after: (end) => endings.unshift(end) };
  try {
    const server = await startCapped(t);
    await run(server, t);
    console.log(`${(await server.stats()).stallMs.toFixed(0).padStart(5)} ms  ${name}`);
  } finally {
    for (const end of endings) await end();
  }
}
