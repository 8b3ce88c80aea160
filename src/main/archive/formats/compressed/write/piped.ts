import { text } from 'node:stream/consumers';
import type { Level } from '../../../../../shared/writing';
import { throwIfCancelled } from '../../../errors';
import { startSevenZip } from '../../../seven-zip';
import { BlockCutter } from '../../../create/block-cutter';
import { BLOCK_SIZE } from '../../../create/items';
import { BufferPool } from '../../../create/buffer-pool';
import { encoderFailure, LZMA_LEVELS } from '../../sevenzip/write/run';
import type { Compressor } from './compressor';

/** The bundled 7-Zip as a filter. */
function piped(format: string, levels: Readonly<Record<Level, readonly string[]>>): Compressor {
  const compress: Compressor['compress'] = async (file, job, fill) => {
    const args = ['a', `-t${format}`, ...levels[job.level], '-an', '-si', '-so'];
    const { child, exited } = startSevenZip(args, { feed: true, signal: job.signal });
    const complaints = child.stderr ? text(child.stderr) : '';

    const keepOutput = async (): Promise<void> => {
      const output: AsyncIterable<Buffer> | Buffer[] = child.stdout ?? [];
      for await (const chunk of output) file.write(chunk);
      const code = await exited;
      if (code !== 0) throw encoderFailure(code, await complaints);
    };
    const kept = keepOutput();
    kept.catch(() => child.kill('SIGKILL'));

    // When a write fails, 7-Zip has gone, and `kept` tells why.
    const send = (block: Buffer): Promise<void> =>
      new Promise((resolve) => child.stdin?.write(block, (error) => resolve(error ? kept : undefined)));
    try {
      const spares = new BufferPool(BLOCK_SIZE);
      const cutter = new BlockCutter(spares, (block) => send(block).then(() => spares.giveBack(block)));
      await fill(cutter);
      await cutter.flush();
      child.stdin?.end();
      await kept;
    } catch (error) {
      // Cancelling breaks the pipes. Report the cancellation, not the pipe error.
      throwIfCancelled(job.signal);
      throw error;
    } finally {
      child.kill('SIGKILL');
      await Promise.allSettled([kept]);
    }
  };
  return { compress, decompressor: () => undefined };
}

export const xz: Compressor = piped('xz', LZMA_LEVELS);
export const bzip2: Compressor = piped('bzip2', {
  store: ['-mx=1'],
  fast: ['-mx=1'],
  normal: ['-mx=5'],
  best: ['-mx=7'],
});
