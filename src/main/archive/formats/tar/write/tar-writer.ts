import type { TarType } from '../../../../../shared/writing';
import { checksumOf, readInPieces, readWhole } from '../../../create/content';
import {
  BLOCK_SIZE,
  type Checksum,
  type FileItem,
  type InputItem,
  type ItemSource,
} from '../../../create/items';
import type { WriteJob } from '../../../create/job';
import { type Follower, OutputFile } from '../../../create/output-file';
import { throwOnFault } from '../../../create/read-back-fault';
import { type Allocate, reusedBuffer } from '../../../io/buffers';
import { type ByteSink, type Compressor, uncompressed } from '../../compressed/write/compressor';
import { END_OF_TAR, fileHeader, folderHeader, linkHeader, paddingFor } from './headers';
import { faultInTar } from './read-back';

const COMPRESSORS: Readonly<Record<TarType, () => Promise<Compressor>>> = {
  tar: () => Promise.resolve(uncompressed),
  'tar.gz': async () => (await import('../../compressed/write/gzip')).gzip,
  'tar.bz2': async () => (await import('../../compressed/write/piped')).bzip2,
  'tar.xz': async () => (await import('../../compressed/write/piped')).xz,
  'tar.zst': async () => (await import('../../compressed/write/zstd')).zstd,
};

/** The members of a tar that is being written. */
export class TarWriter {
  readonly #sink: ByteSink;
  readonly #job: WriteJob;
  readonly #ownRoom: Allocate = reusedBuffer(BLOCK_SIZE + 1);
  readonly #firstPaths: Map<string | undefined, string> = new Map();

  constructor(sink: ByteSink, job: WriteJob) {
    this.#sink = sink;
    this.#job = job;
  }

  /** Takes bytes that are in tar's form already. */
  write(bytes: Buffer): Promise<void> | undefined {
    return this.#sink.write(bytes);
  }

  async add(item: InputItem): Promise<void> {
    if (item.type === 'directory') return this.write(folderHeader(item));
    if (item.type === 'symlink') {
      await this.write(linkHeader(item, 'SymbolicLink', item.target));
      return this.#job.stored(item);
    }
    const firstPath = this.#firstPaths.get(item.identity);
    if (firstPath !== undefined) {
      await this.write(linkHeader(item, 'Link', firstPath));
      this.#job.advance(item.size);
      return this.#job.stored(item);
    }
    const checksum = await (item.size > BLOCK_SIZE ? this.#addLarge(item) : this.#addSmall(item));
    if (!checksum) return;
    await this.write(paddingFor(checksum.size));
    if (item.identity !== undefined) this.#firstPaths.set(item.identity, item.path);
    this.#job.stored(item, checksum);
  }

  /** Where to read what follows a header. That is written only once its file has proved readable. */
  #roomAfter(headerLength: number, length: number): Buffer {
    return this.#sink.nextPlace?.(headerLength + length)?.subarray(headerLength) ?? this.#ownRoom(length);
  }

  #addLarge(item: FileItem): Promise<Checksum | undefined> {
    const header = fileHeader(item, item.size);
    let unwritten = header.length;
    const begin = (): Promise<void> | undefined => {
      unwritten = 0;
      return this.write(header);
    };
    const allocate: Allocate = (length) => this.#roomAfter(unwritten, length);
    return readInPieces(item, this.#job, begin, (piece) => this.write(piece), allocate);
  }

  async #addSmall(item: FileItem): Promise<Checksum | undefined> {
    const header = fileHeader(item, item.size);
    const contents = await readWhole(item, this.#job, (length) => this.#roomAfter(header.length, length));
    if (!contents) return undefined;
    const checksum = checksumOf(contents);
    await this.write(contents.length === item.size ? header : fileHeader(item, contents.length));
    await this.write(contents);
    this.#job.advance(item.size);
    return checksum;
  }
}

/** Makes `output` of the members that `fill` writes. */
export async function writeTar(
  type: TarType,
  output: string,
  job: WriteJob,
  fill: (tar: TarWriter) => Promise<void>,
  follower?: Follower,
): Promise<void> {
  const compressor = await COMPRESSORS[type]();
  const write = (file: OutputFile): Promise<void> =>
    compressor.compress(file, job, async (sink) => {
      await fill(new TarWriter(sink, job));
      await sink.write(END_OF_TAR);
    });
  await OutputFile.fill(output, write, follower);
}

/** Makes a new tar, and where it can, reads it back while the rest is still being compressed. */
export async function createTar(
  type: TarType,
  source: ItemSource,
  output: string,
  job: WriteJob,
): Promise<void> {
  // Volumes are cut from the finished file, and it is they that must be read back.
  const decompress =
    job.settings.volumeSize === undefined ? (await COMPRESSORS[type]()).decompressor() : undefined;
  const follower: Follower | undefined =
    decompress && ((written) => throwOnFault(output, 'not-verified', faultInTar(decompress(written), job)));
  await writeTar(type, output, job, (tar) => source.feed((item) => tar.add(item)), follower);
  job.isReadBack = follower !== undefined;
}
