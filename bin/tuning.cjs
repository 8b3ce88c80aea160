// Node is tuned for servers, which run for days. Most commands are over in a second.

const FEW_CORES = 4;
/**
 * Node 20 optimises code that has run for a millisecond, which a short job does not repay. With few
 * cores, that and the collector's helper threads take time from the job.
 */
const FOR_SHORT_JOB = '--interrupt-budget=3000000 --no-parallel-scavenge';
const DEFAULTS = '--interrupt-budget=67584 --parallel-scavenge';
/** Changed flags void the code caches of Node's own modules, so they wait until threads have loaded those. */
const SHORT_FROM_MS = 130;
const LONG_FROM_MS = 1200;

function setFlagsAfter(milliseconds, flags) {
  setTimeout(() => {
    if (require('node:os').availableParallelism() <= FEW_CORES) require('node:v8').setFlagsFromString(flags);
  }, milliseconds).unref();
}

function tuneForShortJobs() {
  // Later versions of V8 have other flags.
  if (process.versions.v8.startsWith('11.')) {
    setFlagsAfter(SHORT_FROM_MS, FOR_SHORT_JOB);
    setFlagsAfter(LONG_FROM_MS, DEFAULTS);
  }
  // All output is written by now. Freeing the heap piece by piece would only delay the prompt.
  process.once('beforeExit', () => process.exit());
}

module.exports = { tuneForShortJobs };
