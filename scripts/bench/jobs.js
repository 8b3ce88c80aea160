// A job is done by Valise and by the fastest tools for it, and is one line of a table.
import { race } from './race.js';
import { formatRatio, ratio, withinMemory } from './results.js';

const SLOWEST = 1.5;
const SLOWEST_MEAN = 1;
const LARGEST = 1.03;

/** Races `Valise` and its peers. Gives its time, its memory and, if samples have `bytes`, its size. */
export async function raceJob(contenders, options) {
  const { Valise: ours, ...peers } = await race(contenders, options);
  const [fastest] = Object.values(peers).sort((a, b) => a.seconds - b.seconds);
  const size = ours.bytes ? [ratio(ours, fastest, LARGEST, 'bytes')] : [];
  return [ratio(ours, fastest, SLOWEST), withinMemory(ours), ...size];
}

export const JOB_TABLE = {
  columns: ['Job', 'Valise', 'Fastest peer', 'Ratio', 'Peak memory', 'Size to the peer’s'],
  lines: (name, [time, memory, size]) => [[name, time.ours, time.peer, time.ratio, memory.ours, size?.ratio]],
};

/** The README's table, from rows of `{ name, results }`, and the mean as a result. */
export function summariseJobs(rows) {
  const times = rows
    .map(({ name, results: [time] }) => ({ name, ...time }))
    .sort((a, b) => a.value - b.value);
  const mean = Math.exp(times.reduce((sum, { value }) => sum + Math.log(value), 0) / times.length);
  const describe = (rank, { name, ratio, peerName }) => [`${rank}: ${name}`, `${ratio} (${peerName})`];
  return {
    columns: ['Job', 'Time, to the fastest peer’s'],
    lines: [
      [`Geometric mean of ${times.length} jobs`, formatRatio(mean)],
      describe('Best', times[0]),
      describe('Worst', times.at(-1)),
    ],
    result: { measure: 'geometric mean', limit: formatRatio(SLOWEST_MEAN), isWithin: mean <= SLOWEST_MEAN },
  };
}
