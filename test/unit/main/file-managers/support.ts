import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { tempFolder, writeTree } from '../../../support/files';
import { run } from '../../../support/programs';

export const HOSTILE = `it's "100%F" %U $HOME; \`id\` \\ &<b> é`;
export const FLAGS = ['--extract-here', '--extract-to', '--compress'];

/** An empty home folder, on a system with no menus or Thunar actions of its own. */
export function freshHome() {
  const home = tempFolder();
  vi.stubEnv('HOME', home);
  vi.stubEnv('XDG_DATA_HOME', '');
  vi.stubEnv('XDG_CONFIG_HOME', '');
  vi.stubEnv('XDG_DATA_DIRS', tempFolder());
  vi.stubEnv('XDG_CONFIG_DIRS', tempFolder());
  return home;
}

export function writeProgram(path: string, body: string) {
  const folder = writeTree({ [path]: `#!/bin/sh\n${body}\n` });
  chmodSync(join(folder, path), 0o755);
  return { folder, program: join(folder, path) };
}

/** A program, in a folder of this name, that prints its arguments for `received`. */
export const recorder = (folder: string) => writeProgram(`${folder}/valise`, `printf '%s\\0' "$@"`).program;

export const received = (output: Buffer) => output.toString().split('\0').slice(0, -1);

/** Python's parsers check that generated XML is what other programs will read. */
export function python(script: string, ...args: string[]) {
  return JSON.parse(run('python3', ['-c', `import json, sys\n${script}`, ...args]).toString());
}
