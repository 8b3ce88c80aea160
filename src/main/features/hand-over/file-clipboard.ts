import { execFile } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { clipboard, ClipboardItem } from 'electron';

// GNOME's and Xfce's file managers paste only this format.
const GNOME_FILES = 'x-special/gnome-copied-files';

const urlsOf = (paths: readonly string[]): string[] => paths.map((path) => pathToFileURL(path).href);
const uriList = (paths: readonly string[]): string => `${urlsOf(paths).join('\r\n')}\r\n`;
const gnomeList = (paths: readonly string[]): string => ['copy', ...urlsOf(paths)].join('\n');

interface BufferClipboard {
  writeBuffer(format: string, data: Buffer): void;
}

const writesBuffers = (api: object): api is BufferClipboard => 'writeBuffer' in api;

function propertyList(paths: readonly string[]): string {
  const escaped = paths.map((path) => path.replaceAll('&', '&amp;').replaceAll('<', '&lt;'));
  return `<plist version="1.0"><array>${escaped.map((path) => `<string>${path}</string>`).join('')}</array></plist>`;
}

/** Explorer's format is a numbered one, which `writeBuffer` cannot name. The paths go in as data. */
async function copyThroughPowerShell(paths: readonly string[]): Promise<void> {
  const script =
    '$text = [Text.Encoding]::UTF8.GetString([Convert]::FromBase64String([Console]::In.ReadToEnd()));' +
    'Set-Clipboard -LiteralPath $text.Split([char]10)';
  const running = promisify(execFile)('powershell.exe', ['-NoProfile', '-Command', script], {
    windowsHide: true,
  });
  running.child.stdin?.end(Buffer.from(paths.join('\n')).toString('base64'));
  await running;
}

/** Before Electron 44 the clipboard holds one raw format at a time, so the desktop decides which. */
async function copyInOneFormat(api: BufferClipboard, paths: readonly string[]): Promise<void> {
  const write = (format: string, text: string): void => api.writeBuffer(format, Buffer.from(text));
  if (process.platform === 'win32') await copyThroughPowerShell(paths);
  else if (process.platform === 'darwin') write('NSFilenamesPboardType', propertyList(paths));
  else if (/KDE|LXQt/i.test(process.env.XDG_CURRENT_DESKTOP ?? '')) write('text/uri-list', uriList(paths));
  else write(GNOME_FILES, gnomeList(paths));
}

/** Puts files on the clipboard, so that a file manager pastes copies of them. */
export async function copyFilesToClipboard(paths: readonly string[]): Promise<void> {
  if (writesBuffers(clipboard)) return copyInOneFormat(clipboard, paths);
  const formats: Record<string, string> = { 'text/uri-list': uriList(paths) };
  if (process.platform === 'linux') {
    formats[`electron application/osclipboard;format="${GNOME_FILES}"`] = gnomeList(paths);
  }
  await clipboard.write([new ClipboardItem(formats)]);
}
