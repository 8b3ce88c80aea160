import { invoke } from '../../../shell/ipc';

const MAX_READ_BYTES = 8 * 1024 * 1024;

/** A part of the media preview with this key. */
export async function readRange(
  key: string,
  begin: number,
  end: number,
  signal: AbortSignal,
): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(end - begin);
  for (let position = begin; position < end; position += MAX_READ_BYTES) {
    const length = Math.min(MAX_READ_BYTES, end - position);
    bytes.set(await invoke('preview:read', { key, position, length }, signal), position - begin);
  }
  return bytes;
}
