import { fstatSync, openSync } from 'node:fs';
import { isatty, ReadStream, WriteStream } from 'node:tty';

const openDevice = (name: string): number => openSync(`\\\\.\\${name}`, 'r+');
const openOutput = (): WriteStream => new WriteStream(openDevice('CONOUT$'));

/** Unlike Node's own standard input, it would go on reading when paused, and the process would never end. */
function openInput(): ReadStream {
  const input = new ReadStream(openDevice('CONIN$'));
  return input.on('pause', () => input.unref()).on('resume', () => input.ref());
}

/** In the order of their descriptors. */
const STREAMS = { stdin: openInput, stdout: openOutput, stderr: openOutput };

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
    for (const [descriptor, [name, open]] of Object.entries(STREAMS).entries())
      if (isUnconnected(descriptor)) Object.defineProperty(process, name, { value: open() });
  } catch {
    // There is no console.
  }
}
