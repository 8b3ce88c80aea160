// npm run bench -- [NAME...] [--runs N] [--list] [--awake]: times Valise beside its peers and prints the tables
// of docs/performance.md. A row is { name, run(runs) }, where `run` gives the results of results.js.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { main } from '../project.js';
import { ensurePackages, forArchives, forBench } from '../system-packages.js';
import { JOB_TABLE, summariseJobs } from './jobs.js';
import { keepCoresAwake, pinToCores } from './processes.js';
import { RESULT_TABLE } from './results.js';
import { createJobs, createJobsOnDisk } from './suites/create.js';
import extractHere from './suites/extract-here.js';
import { extractJobs, extractJobsOnDisk } from './suites/extract.js';
import scale from './suites/scale.js';
import search from './suites/search.js';
import window from './suites/window.js';

const CORES = 2;

const SUITES = [
  { name: 'jobs', table: JOB_TABLE, rows: [...extractJobs, ...createJobs], summarise: summariseJobs },
  { name: 'disk', table: JOB_TABLE, rows: [...extractJobsOnDisk, ...createJobsOnDisk] },
  { name: 'scale', table: RESULT_TABLE, rows: [...scale, ...search] },
  { name: 'window', table: RESULT_TABLE, rows: [...extractHere, ...window] },
];

/** A suite's rows by its name, one row by its whole name, or else all whose names have the text. */
function rowsNamed(text) {
  const wanted = text.toLowerCase();
  const suite = SUITES.find(({ name }) => name === wanted);
  if (suite) return suite.rows;
  const matches = SUITES.flatMap(({ rows }) => rows).filter(({ name }) =>
    name.toLowerCase().includes(wanted),
  );
  if (matches.length === 0) throw new Error(`No row is named “${text}”. See them all with --list.`);
  const exact = matches.find(({ name }) => name.toLowerCase() === wanted);
  return exact ? [exact] : matches;
}

const printLine = (cells) => console.log(`| ${cells.join(' | ')} |`);

function printHead(columns) {
  console.log();
  printLine(columns);
  printLine(columns.map(() => '---'));
}

const excesses = (name, results) =>
  results
    .filter(({ isWithin }) => !isWithin)
    .map(({ measure, limit }) => `${name}: ${measure} over ${limit}`);

/** Prints the suite's tables, and gives what went wrong. */
async function runSuite({ name: suiteName, table, rows, summarise }, runs) {
  const done = [];
  const faults = [];
  printHead(table.columns);
  for (const { name, run } of rows) {
    try {
      const results = await run(runs);
      table.lines(name, results).forEach(printLine);
      done.push({ name, results });
      faults.push(...excesses(name, results));
    } catch (error) {
      faults.push(`${name} failed: ${error.message}`);
    }
  }
  if (summarise && done.length > 1) {
    const { columns, lines, result } = summarise(done);
    printHead(columns);
    lines.forEach(printLine);
    faults.push(...excesses(suiteName, [result]));
  }
  return faults;
}

await main(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      runs: { type: 'string', default: '3' },
      list: { type: 'boolean' },
      awake: { type: 'boolean' },
    },
  });
  const runs = Number(values.runs);
  if (!Number.isInteger(runs) || runs < 1) throw new Error('--runs takes a whole number from 1 up.');
  const wanted = (positionals.length > 0 ? positionals : ['']).flatMap(rowsNamed);
  const suites = SUITES.map((suite) => ({
    ...suite,
    rows: suite.rows.filter((row) => wanted.includes(row)),
  })).filter(({ rows }) => rows.length > 0);
  if (values.list) {
    for (const { name, rows } of suites) console.log([name, ...rows.map((row) => row.name)].join('\n  '));
    return;
  }

  ensurePackages(forArchives, forBench);
  const cores = pinToCores(CORES);
  // With this set, every Node parses the system's certificates as it starts.
  delete process.env.NODE_EXTRA_CA_CERTS;
  console.log(`Medians of ${runs} on ${cores} cores of ${cpus()[0].model}, Node ${process.versions.node}.`);
  const faults = [];
  for (const suite of suites) {
    // Playwright starts the app in a session of its own, and Linux shares the cores evenly between sessions,
    // whatever the priorities inside them.
    const release = values.awake && suite.name !== 'window' ? keepCoresAwake(cores) : undefined;
    faults.push(...(await runSuite(suite, runs)));
    release?.();
  }
  if (faults.length > 0) throw new Error(`\n${faults.join('\n')}`);
});
