import { BLOCK_SIZE, readInPieces, readWhole } from '../../../create/content';
import type { WriteJob } from '../../../create/job';
import { OutputFile } from '../../../create/output-file';
import type { FileItem, InputItem, ItemSource } from '../../../create/items';
import type { Writer } from '../../capabilities';
import type { Compressor, ByteSink } from '../../compressed/write/compressor';
import { END_OF_TAR, fileHeader, folderHeader, linkHeader, paddingFor } from './headers';

async function writeFile(item: FileItem, sink: ByteSink, job: WriteJob): Promise<boolean> {
  if (item.size > BLOCK_SIZE) {
    const isWritten = await readInPieces(item, job, () => sink(fileHeader(item, item.size)), sink);
    if (isWritten) await sink(paddingFor(item.size));
    return isWritten;
  }
  const contents = await readWhole(item, job);
  if (!contents) return false;
  await sink(fileHeader(item, contents.length));
  await sink(contents);
  await sink(paddingFor(contents.length));
  job.advance(item.size);
  return true;
}

/** Writes the items, then the end of the tar. */
export async function finishTar(source: ItemSource, sink: ByteSink, job: WriteJob): Promise<void> {
  const firstPaths = new Map<string | undefined, string>();

  async function add(item: InputItem): Promise<void> {
    if (item.type === 'directory') return sink(folderHeader(item));
    if (item.type === 'symlink') {
      await sink(linkHeader(item, 'SymbolicLink', item.target));
      return job.stored(item);
    }
    const firstPath = firstPaths.get(item.identity);
    if (firstPath !== undefined) {
      await sink(linkHeader(item, 'Link', firstPath));
      job.advance(item.size);
      job.stored(item);
    } else if (await writeFile(item, sink, job)) {
      if (item.identity !== undefined) firstPaths.set(item.identity, item.path);
      job.stored(item);
    }
  }

  await source.feed(add);
  await sink(END_OF_TAR);
}

export function tarWriter(compress: Compressor): Writer {
  return (source, output, job) =>
    OutputFile.fill(output, (file) => compress(file, job, (sink) => finishTar(source, sink, job)));
}
