import { checksumOf, orLeaveOut, originOf, readInPieces, readWhole } from '../../../create/content';
import { BLOCK_SIZE, type FileItem, type InputItem, type ItemSource } from '../../../create/items';
import type { WriteJob } from '../../../create/job';
import { OrderedQueue } from '../../../create/ordered-queue';
import { OutputFile } from '../../../create/output-file';
import { BufferPool } from '../../../create/buffer-pool';
import { throwOnFault } from '../../../create/read-back-fault';
import { failure } from '../../../errors';
import { type Allocate, reusedBuffer } from '../../../io/buffers';
import { NO_BYTES } from '../../../io/chunks';
import type { Source } from '../../../io/source';
import { spareCores, WorkerPool } from '../../../io/worker-pool';
import { DEFLATE_LEVELS, Deflater } from '../../compressed/write/deflater';
import type { DirectoryRecord } from './whole-records';
import { METHOD } from '../record';
import { MAX_PASSWORD_BYTES, ZipCipher } from './aes';
import type { WrittenEntry } from './check-written';
import { fileMayCompress } from './compressible';
import { copyEntry } from './copy-entry';
import { describe, type Packing } from './describe';
import { DirectoryBuilder } from './directory-builder';
import { type HeaderFields, localHeader, MAX_32 } from './headers';
import { packZipWorker, type PackedFiles, SMALL_SIZE, type SmallFile, type SmallFiles } from './pack-small';
import { ZipReadBack } from './read-back';

const BATCH_BYTES = 1024 * 1024;
const BATCH_ITEMS = 256;
/** Deflate may grow data a little, and the local header needs its room before that is known. */
const WIDE_FROM = MAX_32 * 0.99;

const unpacked = (data: Buffer): Packing => ({
  ...checksumOf(data),
  method: METHOD.stored,
  encrypted: false,
  packedSize: data.length,
});

/** Appends items to a zip on every core: small files in batches, large ones block by block. */
export class ZipWriter {
  readonly #file: OutputFile;
  readonly #directory: DirectoryBuilder = new DirectoryBuilder();
  readonly #job: WriteJob;
  readonly #queue: OrderedQueue = new OrderedQueue();
  readonly #pool: WorkerPool<SmallFiles, PackedFiles> = new WorkerPool(packZipWorker, spareCores() + 1);
  readonly #spares: BufferPool = new BufferPool(BATCH_BYTES + SMALL_SIZE);
  readonly #room: Allocate = reusedBuffer(BLOCK_SIZE);
  readonly #deflater: Deflater;
  readonly #barePath: string | undefined;
  readonly #readBack: ZipReadBack | undefined;
  #batch: { items: InputItem[]; files: SmallFile[]; bytes: number } = { items: [], files: [], bytes: 0 };

  private constructor(file: OutputFile, job: WriteJob, readBack: ZipReadBack | undefined) {
    this.#readBack = readBack;
    this.#file = file;
    this.#job = job;
    this.#barePath = job.container?.barePath;
    this.#deflater = new Deflater(job.level, this.#queue);
  }

  /** Writes the entries that `fill` adds, and then their directory. */
  static async write(
    file: OutputFile,
    comment: Buffer,
    job: WriteJob,
    fill: (zip: ZipWriter) => Promise<void>,
    readBack?: ZipReadBack,
  ): Promise<void> {
    if (Buffer.byteLength(job.settings.password ?? '') > MAX_PASSWORD_BYTES) {
      throw failure('password-too-long', { detail: String(MAX_PASSWORD_BYTES) });
    }
    const zip = new ZipWriter(file, job, readBack);
    try {
      await fill(zip);
      await zip.#drain();
      while (readBack?.isBehind) await zip.#sendBatch();
      await zip.#queue.drain();
      zip.#directory.writeTo(file, comment);
    } finally {
      await Promise.all([zip.#pool.close(), zip.#deflater.close()]);
    }
  }

  /** Adds an entry of another zip as it is stored, under a new name if one is given. */
  async copy(source: Source, record: DirectoryRecord, name: string | undefined): Promise<void> {
    await this.#drain();
    const bytes = name === undefined ? undefined : Buffer.from(name);
    const offset = this.#file.position;
    this.#directory.add(await copyEntry(source, record, bytes, this.#file, this.#job), offset);
  }

  async add(item: InputItem): Promise<void> {
    if (item.type === 'file') {
      if (item.size > SMALL_SIZE) return this.#addLarge(item);
      if (item.path === this.#barePath) return this.#addBare(item);
      const path = item.content.kind === 'disk' ? item.content.file : undefined;
      const file = typeof path === 'string' ? path : await readWhole(item, this.#job);
      if (file === undefined) return;
      // A copy, or all the memory around a slice would be sent along with it.
      this.#batch.files.push(
        typeof file === 'string' ? { path: file, size: item.size } : new Uint8Array(file),
      );
      this.#batch.bytes += item.size;
    }
    this.#batch.items.push(item);
    if (this.#batch.bytes >= BATCH_BYTES || this.#batch.items.length >= BATCH_ITEMS) await this.#sendBatch();
  }

  async #drain(): Promise<void> {
    if (this.#batch.items.length > 0) await this.#sendBatch();
    await this.#queue.drain();
  }

  async #sendBatch(): Promise<void> {
    const { items, files } = this.#batch;
    this.#batch = { items: [], files: [], bytes: 0 };
    const room = this.#spares.take();
    const written = this.#readBack?.nextRun();
    const task = {
      written,
      files,
      room,
      level: DEFLATE_LEVELS[this.#job.level],
      password: this.#job.settings.password,
    };
    const packed: Promise<PackedFiles> =
      files.length > 0 || written
        ? this.#pool.run(task, [room.buffer])
        : Promise.resolve({ outcomes: [], data: room });
    await this.#queue.after(packed, (result) => {
      if (written) this.#readBack?.noteChecked(written, result.fault);
      this.#writeBatch(items, result);
      this.#spares.giveBack(result.data);
    });
  }

  #writeBatch(items: readonly InputItem[], { outcomes, data }: PackedFiles): void {
    const entries: WrittenEntry[] = [];
    let index = 0;
    let offset = 0;
    for (const item of items) {
      if (item.type !== 'file') {
        // A link's target stays readable, as names do: libarchive cannot read it encrypted.
        const target = Buffer.from(item.type === 'symlink' ? item.target : '');
        this.#writeEntry(describe(item, unpacked(target)), target);
        this.#job.stored(item);
        continue;
      }
      const outcome = outcomes[index++] ?? { code: 'unexpected', path: item.path };
      if ('code' in outcome) {
        this.#job.failures.push(outcome);
        continue;
      }
      const { method, packedSize, size, crc32 } = outcome;
      entries.push({ path: item.path, offset: this.#file.position, method, packedSize, size, crc32 });
      this.#writeEntry(describe(item, outcome), data.subarray(offset, (offset += packedSize)));
      this.#job.stored(item, outcome);
      this.#job.advance(item.size);
    }
    this.#readBack?.add(entries, this.#file);
  }

  #writeEntry(record: HeaderFields, data: Uint8Array): void {
    this.#directory.add(record, this.#file.position);
    this.#file.write(localHeader(record, false));
    this.#file.write(data);
  }

  async #addBare(item: FileItem): Promise<void> {
    const contents = await readWhole(item, this.#job);
    if (!contents) return;
    await this.#drain();
    const packing = unpacked(contents);
    this.#writeEntry({ ...describe(item, packing), extra: NO_BYTES }, contents);
    this.#job.stored(item, packing);
    this.#job.advance(item.size);
  }

  async #addLarge(item: FileItem): Promise<void> {
    await this.#sendBatch();
    const { content, size } = item;
    const deflates = await orLeaveOut(
      originOf(item),
      this.#job,
      () => this.#job.level !== 'store' && (content.kind === 'stream' || fileMayCompress(content.file, size)),
    );
    if (deflates === undefined) return;

    const { password } = this.#job.settings;
    const cipher = password === undefined ? undefined : new ZipCipher(password);
    const packing = {
      method: deflates ? METHOD.deflate : METHOD.stored,
      encrypted: !!cipher,
      crc32: 0,
      size,
      packedSize: 0,
    };
    const wide = size >= WIDE_FROM;
    const blankHeader = localHeader(describe(item, packing), wide);
    const write = (data: Uint8Array): void => this.#file.write(cipher?.encrypt(data) ?? data);
    const stream = deflates ? this.#deflater.stream(write) : undefined;
    let offset = 0;

    const begin = (): void => {
      offset = this.#file.position;
      this.#file.write(blankHeader);
      if (cipher) this.#file.write(cipher.preamble);
    };
    const take = (piece: Buffer): Promise<void> | undefined =>
      stream ? stream.write(piece) : this.#queue.drain().then(() => write(piece));
    const checksum = await readInPieces(item, this.#job, () => this.#queue.next(begin), take, this.#room);
    if (!checksum) return;
    await stream?.end();
    await this.#queue.next(() => {
      if (cipher) this.#file.write(cipher.authCode());
      const record = describe(item, {
        ...packing,
        ...checksum,
        packedSize: this.#file.position - offset - blankHeader.length,
      });
      this.#file.patch(offset, localHeader(record, wide));
      this.#directory.add(record, offset);
      this.#job.stored(item, checksum);
    });
  }
}

export async function writeZip(source: ItemSource, output: string, job: WriteJob): Promise<void> {
  const { password, volumeSize } = job.settings;
  // Volumes are cut from the finished file, and only the directory tells how to decrypt an entry.
  const readBack = password === undefined && volumeSize === undefined ? new ZipReadBack() : undefined;
  const fill = (zip: ZipWriter): Promise<void> => source.feed((item) => zip.add(item));
  await OutputFile.fill(output, (file) =>
    ZipWriter.write(file, Buffer.from(job.comment ?? ''), job, fill, readBack),
  );
  if (readBack) await throwOnFault(output, 'not-verified', readBack.confirm(output, job));
}
