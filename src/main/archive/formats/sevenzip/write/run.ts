import type { Level } from '../../../../../shared/writing';
import { failure, type ProblemError } from '../../../errors';
import { runSevenZip } from '../../../seven-zip';
import type { WriteJob } from '../../../create/job';
import { type ItemFilter, filterArguments } from '../item-filter';

/** Left to itself, the best level takes a 256 MB dictionary and about 3 GB of memory. */
export const LZMA_LEVELS: Readonly<Record<Level, readonly string[]>> = {
  store: ['-mx=0'],
  fast: ['-mx=1'],
  normal: ['-mx=5'],
  best: ['-mx=9', '-md=64m'],
};

/** Names are literal, the password is UTF-8, and progress goes to standard error. */
const ALWAYS = ['-t7z', '-y', '-spd', '-sccUTF-8', '-bso0', '-bsp2'];

export function encoderFailure(code: number, stderr: string): ProblemError {
  if (/errno=(28|69|122) |not enough space on the disk/.test(stderr)) return failure('disk-full');
  if (/errno=27 /.test(stderr)) return failure('too-large-for-disk');
  // Progress is erased with backspaces or a carriage return, so a line's message is what follows the last.
  const lines = stderr.split(/\r?\n/).map((line) => line.replace(/^.*[\b\r]/s, '').trim());
  return failure('encoder-failed', {
    detail: lines.filter(Boolean).slice(0, 3).join(' ') || String(code),
  });
}

/** Switches that select exactly these raw names. Their list files go into `folder`. */
export function nameSwitches(names: Omit<ItemFilter, 'expected'>, folder: string): string[] {
  return filterArguments({ ...names, expected: [] }, () => folder);
}

/** Runs a command that writes a 7z. A warning counts as failure: it means that something was left out. */
export async function runUpdate(
  command: 'a' | 'd' | 'rn',
  args: readonly string[],
  job: WriteJob,
  cwd?: string,
): Promise<void> {
  // A conversion has come some way already, by extracting its source.
  const before = job.totalBytes ? Math.min(1, job.bytes / job.totalBytes) : 0;
  const { code, stderr } = await runSevenZip([command, ...ALWAYS, ...args], {
    password: job.settings.password,
    signal: job.signal,
    cwd,
    onStderr(text) {
      const percent = /(?:^|[\b\r]) *(\d+)%/.exec(text)?.[1];
      if (percent) job.reach(before + ((1 - before) * Number(percent)) / 100);
    },
  });
  if (code !== 0) throw encoderFailure(code, stderr);
}
