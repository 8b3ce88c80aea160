import { InvalidArgumentError, type Command } from 'commander';
import { basename } from 'node:path';
import { explain } from '../../shared/problem';
import { printable } from '../../shared/printable';
import type { Archive, OpenOptions, PasswordSource } from '../archive/archive';
import { ProblemError, problemOf } from '../archive/errors';
import { canonicalEncoding } from '../archive/encodings/encodings';
import { interruptSignal } from './interrupt';

export interface ReadFlags {
  readonly passwordStdin?: boolean;
  readonly encoding?: string;
  readonly keepMacosx?: boolean;
  /** Not a flag: set by commands that read every entry. */
  readonly readsAll?: boolean;
}

export function parseEncoding(label: string): string {
  if (canonicalEncoding(label)) return label;
  throw new InvalidArgumentError(explain({ code: 'unknown-encoding' }).advice ?? '');
}

/** Adds the options of every command that reads archives. */
export function withReadFlags(command: Command): Command {
  return command
    .option('--password-stdin', 'read the password from standard input')
    .option('--encoding <name>', 'the encoding of names that do not state theirs', parseEncoding)
    .option('--keep-macosx', 'do not leave out macOS metadata (__MACOSX and ._ files)');
}

async function passwordsFor(path: string, flags: ReadFlags): Promise<PasswordSource> {
  const piped = flags.passwordStdin
    ? [...(await (await import('./prompts')).passwordsFromStdin())]
    : undefined;
  return {
    async ask({ wasWrong }) {
      if (piped) return piped.shift();
      const { askLine, canAsk } = await import('./prompts');
      const question = wasWrong
        ? 'Wrong password. Try again: '
        : `Password for ${printable(basename(path))}: `;
      return (canAsk() && (await askLine(question, { hidden: true }))) || undefined;
    },
  };
}

export async function openOptionsFor(path: string, flags: ReadFlags): Promise<OpenOptions> {
  const passwords = await passwordsFor(path, flags);
  return {
    passwords,
    encoding: flags.encoding,
    keepMacMetadata: flags.keepMacosx,
    readsAll: flags.readsAll,
    signal: interruptSignal(),
  };
}

/** Opens an archive for the length of `use`. An error that names no file is about this one. */
export async function withArchive<T>(
  path: string,
  flags: ReadFlags,
  use: (archive: Archive) => Promise<T>,
): Promise<T> {
  const { openArchive } = await import('../archive/open');
  const archive = await openArchive(path, await openOptionsFor(path, flags));
  try {
    return await use(archive);
  } catch (error) {
    throw new ProblemError(problemOf(error, path));
  } finally {
    await archive.close();
  }
}
