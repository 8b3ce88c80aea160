// npm run bench -- [NAME...] [--runs N] [--list] [--awake]: times Valise beside its peers and prints a table.
// Each module in suites/ exports an array of rows: { name, run(runs) }, where `run` gives results.js's results.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { main } from '../project.js';
import { ensurePackages, forArchives } from '../system-packages.js';
import { keepCoresAwake, pinToCores } from './processes.js';
import { failed, formatResult, TABLE_HEAD } from './results.js';

const CORES = 2;

async function loadRows(filters) {
  const folder = new URL('suites/', import.meta.url);
  const files = readdirSync(folder).filter((file) => file.endsWith('.js'));
  const suites = await Promise.all(files.map((file) => import(new URL(file, folder))));
  const isWanted = ({ name }) => filters.some((filter) => name.toLowerCase().includes(filter.toLowerCase()));
  return suites.flatMap((suite) => suite.default).filter((row) => filters.length === 0 || isWanted(row));
}

await main(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      runs: { type: 'string', default: '5' },
      list: { type: 'boolean' },
      awake: { type: 'boolean' },
    },
  });
  const runs = Number(values.runs);
  if (!Number.isInteger(runs) || runs < 1) throw new Error('--runs takes a whole number from 1 up.');
  const rows = await loadRows(positionals);
  if (rows.length === 0) throw new Error('No row has such a name. See them all with --list.');
  if (values.list) return console.log(rows.map(({ name }) => name).join('\n'));

  ensurePackages(forArchives, ['time']);
  const cores = pinToCores(CORES);
  const release = values.awake ? keepCoresAwake(cores) : undefined;
  // With this set, every Node parses the system's certificates as it starts.
  delete process.env.NODE_EXTRA_CA_CERTS;
  console.log(`Medians of ${runs} on ${cores} cores of ${cpus()[0].model}, Node ${process.versions.node}.\n`);
  console.log(TABLE_HEAD);
  for (const row of rows) {
    const results = await row.run(runs).catch((error) => [failed(error)]);
    for (const result of results) console.log(formatResult(row.name, result));
    if (!results.every(({ met }) => met)) process.exitCode = 1;
  }
  release?.();
});
