// npm run bench -- [scenario...] [--rounds 5] [--chart file.svg]. docs/performance.md has the method.
import { execSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { drawChart } from './chart.js';
import { printTables } from './report.js';
import { table } from './table.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '5' }, chart: { type: 'string' } },
});
const names = positionals.length ? positionals : Object.keys(table);
const rounds = Number(values.rounds);
if (!names.every((name) => name in table) || !(rounds >= 1)) {
  console.error(`Give --rounds a number, and name any of: ${Object.keys(table).join(', ')}.`);
  process.exit(2);
}

const peers = new URL('peers/', import.meta.url);
if (!existsSync(new URL('node_modules', peers)))
  execSync('npm ci --ignore-scripts --omit=peer', { cwd: peers, stdio: ['ignore', 2, 2] });

const results = [];
for (const name of names) {
  const { sides, run } = table[name];
  const samples = new Map(sides.map((side) => [side, []]));
  for (let round = 0; round < rounds; round++) {
    // Each round starts with another side.
    for (const side of sides.map((_, at) => sides[(at + round) % sides.length])) {
      process.stderr.write(`${name}, round ${round + 1} of ${rounds}, ${side}: `);
      const figures = await run(side);
      samples.get(side).push(figures);
      console.error(
        Object.entries(figures)
          .map(([key, value]) => `${key} ${value.toFixed(1)}`)
          .join(', '),
      );
    }
  }
  results.push({ ...table[name], name, samples });
}

console.log(`\nNode.js ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}, ${rounds} rounds\n`);
console.log(printTables(results));
if (values.chart)
  writeFileSync(values.chart, drawChart(results.filter(({ sides }) => sides.includes('Colyseus'))));
