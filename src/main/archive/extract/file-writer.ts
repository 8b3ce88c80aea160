import { closeSync, ftruncateSync, futimesSync, openSync } from 'node:fs';
import { copyDirectly, writeDirectly } from '../disk/direct-calls';
import { removeFileSync } from '../disk/remove';
import { renameItemSync } from '../disk/rename';
import { reusedBuffer } from '../io/buffers';
import { isHole } from '../io/chunks';
import { CACHED_PIECE } from '../io/range';
import { readVolumes, type Volume } from '../io/source';
import { writeFully } from '../io/spool';

/** A file to be written, as plain data, so that any thread can carry it out. */
export interface FileSpec {
  readonly path: string;
  /** If set, the bytes go here first, and get their name once they are complete. */
  readonly partPath: string | undefined;
  readonly mode: number;
  readonly modified: number | undefined;
}

// Node reads a negative number as "now", but takes a Date as it is.
export const fileTime = (milliseconds: number): number | Date =>
  milliseconds < 0 ? new Date(milliseconds) : milliseconds / 1000;

/** Only this module writes an entry's bytes to the destination. */
export class FileWriter {
  readonly #spec: FileSpec;
  #fd: number | undefined;
  #size: number = 0;
  #endsInHole: boolean = false;

  constructor(spec: FileSpec) {
    this.#spec = spec;
    this.#fd = openSync(spec.partPath ?? spec.path, 'wx', spec.mode);
  }

  write(chunk: Buffer): void {
    this.#endsInHole = isHole(chunk);
    if (this.#fd !== undefined && !this.#endsInHole) writeFully(this.#fd, chunk, this.#size);
    this.#size += chunk.length;
  }

  finish(): void {
    const { path, partPath, modified } = this.#spec;
    if (this.#fd !== undefined) {
      if (this.#endsInHole) ftruncateSync(this.#fd, this.#size);
      if (modified !== undefined) setTime(this.#fd, fileTime(modified));
    }
    this.#close();
    if (partPath) renameItemSync(partPath, path);
  }

  discard(): void {
    try {
      this.#close();
    } catch {
      // The file is being thrown away.
    }
    removeFileSync(this.#spec.partPath ?? this.#spec.path);
  }

  #close(): void {
    const fd = this.#fd;
    this.#fd = undefined;
    if (fd !== undefined) closeSync(fd);
  }
}

function setTime(fd: number, time: number | Date): void {
  try {
    futimesSync(fd, time, time);
  } catch {
    // Phones and some network disks keep no times; the file is worth having without.
  }
}

/** Makes a file of what `fill` writes, or leaves none. */
export function writeFileWith(spec: FileSpec, fill: (writer: FileWriter) => void): void {
  const writer = new FileWriter(spec);
  try {
    fill(writer);
    writer.finish();
  } catch (error) {
    writer.discard();
    throw error;
  }
}

export function writeWholeFile(spec: FileSpec, bytes: Buffer): void {
  if (writeDirectly(spec.partPath ?? spec.path, spec, bytes)) nameWrittenFile(spec);
  else writeFileWith(spec, (writer) => writer.write(bytes));
}

const pieceRoom = reusedBuffer(CACHED_PIECE);

/** Makes a file of bytes that lie in an archive as they are. */
export function copyToFile(spec: FileSpec, volumes: readonly Volume[], position: number, size: number): void {
  const only = volumes.length === 1 ? volumes[0] : undefined;
  if (only && copyDirectly(spec.partPath ?? spec.path, spec, only.fd, position, size))
    return nameWrittenFile(spec);
  writeFileWith(spec, (writer) => {
    for (let done = 0; done < size; done += CACHED_PIECE)
      writer.write(readVolumes(volumes, position + done, Math.min(CACHED_PIECE, size - done), pieceRoom));
  });
}

function nameWrittenFile({ path, partPath }: FileSpec): void {
  if (!partPath) return;
  try {
    renameItemSync(partPath, path);
  } catch (error) {
    removeFileSync(partPath);
    throw error;
  }
}
