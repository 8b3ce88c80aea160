import { fileURLToPath } from 'node:url';
import { clipboard } from 'electron';

interface BufferClipboard {
  readBuffer(format: string): Buffer;
}

const readsBuffers = (api: object): api is BufferClipboard => 'readBuffer' in api;

/**
 * Copied files that a paste event does not give. Before Electron 44, Valise's own Copy can offer only
 * GNOME's format, which Chromium does not read.
 */
export function filesCopiedForGnome(): string[] {
  if (process.platform !== 'linux' || !readsBuffers(clipboard)) return [];
  const lines = clipboard.readBuffer('x-special/gnome-copied-files').toString().split('\n');
  return lines.filter((line) => line.startsWith('file:///')).map((url) => fileURLToPath(url));
}
