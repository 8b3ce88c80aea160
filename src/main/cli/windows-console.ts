import { fstatSync, openSync } from 'node:fs';
import { isatty, ReadStream, WriteStream } from 'node:tty';

const STREAMS = [
  { name: 'stdin', device: 'CONIN$', Stream: ReadStream },
  { name: 'stdout', device: 'CONOUT$', Stream: WriteStream },
  { name: 'stderr', device: 'CONOUT$', Stream: WriteStream },
] as const;

/** Neither a working terminal, nor a file or pipe that the user asked for. */
const isUnconnected = (descriptor: number): boolean =>
  !isatty(descriptor) && fstatSync(descriptor).isCharacterDevice();

/**
 * The installed command runs on Valise.exe, a GUI program. Electron attaches it to the console unless its
 * output is redirected, but gives it no input, and output that Node does not take for a terminal's. Opening
 * the console by name gives it prompts, progress, and names outside the code page.
 */
export function connectToWindowsConsole(): void {
  if (process.platform !== 'win32' || !process.env.ELECTRON_RUN_AS_NODE) return;
  try {
    for (const [descriptor, { name, device, Stream }] of STREAMS.entries()) {
      if (!isUnconnected(descriptor)) continue;
      const value = new Stream(openSync(`\\\\.\\${device}`, 'r+'));
      Object.defineProperty(process, name, { value });
    }
  } catch {
    // There is no console.
  }
}
