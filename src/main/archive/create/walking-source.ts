import { diskSource, totalSizeOf } from './disk-source';
import type { DiskItem, ItemSource } from './items';
import type { WriteJob } from './job';
import type { Walk } from './walk';

/** Before an item is fed, the walk goes on by this many, and by one more for so many of its bytes. */
const STEPS_PER_ITEM = 3;
const BYTES_PER_STEP = 8192;
/** A job of fewer items knows its total from the start. */
const FIRST_STEPS = 256;

function stepsBefore(item: DiskItem | undefined): number {
  if (!item) return Infinity;
  return STEPS_PER_ITEM + (item.type === 'file' ? item.size / BYTES_PER_STEP : 0);
}

/**
 * Files on disk, fed while they are still being listed, so that the other cores compress meanwhile. The walk
 * runs several times as fast as the feeding, and gives the job its total when it ends.
 */
export function walkingSource(walk: Walk, job: WriteJob): ItemSource {
  async function finish(): Promise<ItemSource> {
    const source = diskSource(await walk.finish(), job);
    job.totalBytes = source.totalBytes;
    return source;
  }

  return {
    totalBytes: undefined,

    async feed(add) {
      // A container's rules may put any item first.
      if (job.container) return (await finish()).feed(add);
      for (let index = 0, lead = -FIRST_STEPS; ; index++, lead = 0) {
        for (; !walk.isOver && lead < stepsBefore(walk.itemAt(index)); lead++) {
          walk.step();
          if (walk.isOver) job.totalBytes = totalSizeOf((await walk.finish()).items);
          if (job.mustYield) await job.yieldOrCancel();
        }
        const item = walk.itemAt(index);
        if (!item) return;
        await add(item);
        if (job.mustYield) await job.yieldOrCancel();
      }
    },

    layOut: async (spare) => (await finish()).layOut(spare),
  };
}
