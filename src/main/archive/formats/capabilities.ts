import type { WritableType } from '../../../shared/writing';
import type { Archive } from '../archive';
import type { EditPlan } from '../edit/edit-plan';
import type { ItemSource } from '../create/items';
import type { WriteJob } from '../create/job';
import type { Compressor } from './compressed/write/compressor';

/** Makes the file `output`, whose folder is private to the job. */
export type Writer = (source: ItemSource, output: string, job: WriteJob) => Promise<void>;

/** Makes `output` as the archive with the plan applied. The original is only read. */
export type Editor = (archive: Archive, plan: EditPlan, output: string, job: WriteJob) => Promise<void>;

interface Capabilities {
  readonly writer: () => Promise<Writer>;
  readonly editor: () => Promise<Editor>;
}

const tarWith = (compressor: () => Promise<Compressor>): Capabilities => ({
  writer: async () => (await import('./tar/write/tar-writer')).tarWriter(await compressor()),
  editor: async () => (await import('./tar/write/tar-editor')).tarEditor(await compressor()),
});

/** The formats that can be written and edited, each loaded on first use. All others are read-only. */
export const capabilitiesOf: Readonly<Record<WritableType, Capabilities>> = {
  zip: {
    writer: async () => (await import('./zip/write/zip-writer')).writeZip,
    editor: async () => (await import('./zip/write/zip-editor')).editZip,
  },
  '7z': {
    writer: async () => (await import('./sevenzip/write/seven-zip-writer')).writeSevenZip,
    editor: async () => (await import('./sevenzip/write/seven-zip-editor')).editSevenZip,
  },
  tar: tarWith(async () => (await import('./compressed/write/compressor')).uncompressed),
  'tar.gz': tarWith(async () => (await import('./compressed/write/gzip')).gzip),
  'tar.bz2': tarWith(async () => (await import('./compressed/write/piped')).bzip2),
  'tar.xz': tarWith(async () => (await import('./compressed/write/piped')).xz),
  'tar.zst': tarWith(async () => (await import('./compressed/write/zstd')).zstd),
};
