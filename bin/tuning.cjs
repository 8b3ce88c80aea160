// Node is tuned for servers, which run for days. A command is over in a second or so.

/** Changed flags void the code caches of Node's own modules, so they wait until threads have loaded those. */
const FLAGS_AFTER_MS = 130;
const FEW_CORES = 4;

/**
 * Node 20's optimiser takes on code that has run for a millisecond, and then needs more time than it
 * will save. With few cores, that time and the collector's helper threads are taken from the job.
 */
function optimiseOnlyHotLoops() {
  if (!process.versions.v8.startsWith('11.') || require('node:os').availableParallelism() > FEW_CORES) return;
  require('node:v8').setFlagsFromString('--interrupt-budget=3000000 --no-parallel-scavenge');
}

function tuneForShortJobs() {
  setTimeout(optimiseOnlyHotLoops, FLAGS_AFTER_MS).unref();
  // All output is written by now. Freeing the heap piece by piece would only delay the prompt.
  process.once('beforeExit', () => process.exit());
}

module.exports = { tuneForShortJobs };
