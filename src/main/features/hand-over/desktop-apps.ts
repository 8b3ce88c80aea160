// The apps that a Linux desktop knows for a file. GLib's `gio` applies the desktop's own rules.
import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { InstalledApp } from '../../../shared/ipc/hand-over';
import { systemData, userData } from '../../file-managers/linux/folders';

export interface DesktopApp extends InstalledApp {
  /** The path of its desktop file. */
  readonly path: string;
}

/** Empty if it fails, or is not installed. */
async function gio(...args: string[]): Promise<string> {
  const env = { ...process.env, LC_ALL: 'C.UTF-8', LANGUAGE: '' };
  return (await promisify(execFile)('gio', args, { env }).catch(() => ({ stdout: '' }))).stdout;
}

function nameIn(desktopFile: string, locale: string): string | undefined {
  const group = desktopFile.split(/^\[/m).find((text) => text.startsWith('Desktop Entry]')) ?? '';
  const names = new Map(
    Array.from(group.matchAll(/^Name(?:\[(.+?)\])? *= *(.+)$/gm), ([, tag = '', name]) => [tag, name]),
  );
  return names.get(locale.replace('-', '_')) ?? names.get(locale.replace(/-.*/, '')) ?? names.get('');
}

async function appWith(id: string, locale: string): Promise<DesktopApp[]> {
  for (const folder of [userData(), ...systemData()]) {
    const path = join(folder, 'applications', id);
    const name = nameIn(await readFile(path, 'utf8').catch(() => ''), locale);
    if (name !== undefined) return [{ id, name, path }];
  }
  return [];
}

/** The default one first. */
export async function desktopAppsFor(file: string, locale: string): Promise<DesktopApp[]> {
  // The attributes come last, after the file's name, which may hold any text.
  const info = await gio('info', '--attributes=standard::content-type', file);
  const type = /standard::content-type: (\S+)\s*$/.exec(info)?.[1];
  const ids = new Set(type === undefined ? [] : (await gio('mime', type)).match(/[^\s/]+\.desktop$/gm));
  return (await Promise.all(Array.from(ids, (id) => appWith(id, locale)))).flat();
}
