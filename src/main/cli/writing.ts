import type { Command } from 'commander';
import { printable } from '../../shared/printable';
import { explain, type Problem } from '../../shared/problem';
import {
  type InputFilter,
  traitsOf,
  type WritableType,
  writableType,
  writableTypes,
  type WriteReport,
  type WriteSettings,
} from '../../shared/writing';
import type { Archive } from '../archive/archive';
import { failure } from '../archive/errors';
import { fileTypeOfName } from '../archive/formats/file-types';
import { convertArchive } from '../archive/create/convert-archive';
import { createArchive, createArchiveOfEach } from '../archive/create/create-archive';
import type { TakenChoice } from '../archive/create/destination';
import { unlock } from '../archive/create/unlock';
import type { WriteOptions } from '../archive/create/write-archive';
import { interruptSignal } from './interrupt';
import { type ReadFlags, withArchive } from './open-archive';
import { askLine, canAsk, passwordsFromStdin } from './prompts';
import { EXIT, print, printProblem, printReport, printToStderr, progressLine } from './terminal';

interface WriteFlags extends Pick<WriteSettings, 'level' | 'hideNames' | 'volumeSize'> {
  readonly format?: WritableType;
  readonly encrypt?: boolean;
  readonly passwordStdin?: boolean;
  readonly onConflict?: TakenChoice | 'ask';
}

export interface CreateFlags extends WriteFlags, InputFilter {
  readonly each?: boolean;
}

export interface ConvertFlags extends WriteFlags, ReadFlags {
  readonly decrypt?: boolean;
}

function usageError(command: Command, message: string): never {
  return command.error(`error: ${message}`, { exitCode: EXIT.usageError });
}

function refuse(command: Command, problem: Problem): never {
  const { reason, advice = '' } = explain(problem);
  return usageError(command, `${reason} ${advice}`);
}

function typeFor(out: string, flags: WriteFlags, command: Command): WritableType {
  const type = flags.format ?? writableType(fileTypeOfName(out)?.id);
  if (type) return type;
  return usageError(
    command,
    `"${out}" does not end in a format that Valise writes: ${writableTypes.join(', ')}.`,
  );
}

async function askForNewPassword(): Promise<string> {
  for (;;) {
    const password = await askLine('New password: ', { hidden: true });
    if (password === (await askLine('Repeat it: ', { hidden: true }))) return password;
    printToStderr('The two passwords differ.\n');
  }
}

/** On standard input it is the last line, so that a source's own password can come before it. */
async function newPassword(type: WritableType, flags: WriteFlags, command: Command): Promise<string> {
  if (!traitsOf[type].encrypts) refuse(command, { code: 'cannot-encrypt', detail: type });
  if (flags.passwordStdin) return (await passwordsFromStdin()).at(-1) ?? '';
  return canAsk()
    ? askForNewPassword()
    : usageError(command, 'without a terminal, --encrypt needs --password-stdin.');
}

async function askAboutTaken([first, ...others]: readonly [string, ...string[]]): Promise<TakenChoice> {
  if (!canAsk()) return 'fail';
  const parts = others.length > 0 ? `, in ${others.length + 1} parts` : '';
  const answer = await askLine(`"${printable(first)}" exists${parts}. [r]eplace, [k]eep both or [s]top? `);
  const choices: Readonly<Record<string, TakenChoice>> = { r: 'replace', k: 'rename' };
  return choices[answer.trim().charAt(0).toLowerCase()] ?? 'fail';
}

function optionsFor(
  output: string,
  settings: WriteSettings,
  flags: WriteFlags,
  command: Command,
): WriteOptions {
  const { level, volumeSize, hideNames = settings.hideNames, onConflict = 'ask' } = flags;
  if (hideNames && (!traitsOf[settings.type].hidesNames || settings.password === undefined)) {
    refuse(command, { code: 'cannot-hide-names' });
  }
  const onTaken = onConflict === 'ask' ? askAboutTaken : () => onConflict;
  return {
    ...settings,
    level,
    volumeSize,
    numbersLonePart: true,
    hideNames,
    output,
    onTaken,
    onProgress: progressLine(),
    signal: interruptSignal(),
  };
}

/** The names are printed because volumes, a taken name or an unreadable input each change them. */
async function finish(report: WriteReport, subject: string): Promise<void> {
  if (report.replaced > 1) printProblem({ code: 'set-replaced', detail: String(report.replaced) }, 'notice');
  printReport(report, subject);
  await print(report.results.map((result) => `${printable(result)}\n`).join(''));
}

export async function create(
  out: string,
  paths: readonly string[],
  flags: CreateFlags,
  command: Command,
): Promise<void> {
  const { each, keepClutter, gitignore } = flags;
  const type = each ? (flags.format ?? 'zip') : typeFor(out, flags, command);
  const password = flags.encrypt || flags.passwordStdin ? await newPassword(type, flags, command) : undefined;
  const options = { ...optionsFor(out, { type, password }, flags, command), keepClutter, gitignore };
  await finish(await (each ? createArchiveOfEach : createArchive)(paths, options), out);
}

async function passwordForCopy(
  archive: Archive,
  type: WritableType,
  flags: ConvertFlags,
  command: Command,
): Promise<string | undefined> {
  const own = await unlock(archive, interruptSignal());
  if (flags.decrypt) return undefined;
  // If the source is not encrypted, a password on standard input is meant for the copy.
  if (flags.encrypt || (flags.passwordStdin && own === undefined)) return newPassword(type, flags, command);
  if (own === undefined || traitsOf[type].encrypts) return own;
  if (
    canAsk() &&
    !/^y/i.test(await askLine(`A ${type} cannot have a password. Convert without one? [y/N] `))
  ) {
    throw failure('cancelled');
  }
  return undefined;
}

export async function convert(
  input: string,
  out: string,
  flags: ConvertFlags,
  command: Command,
): Promise<void> {
  const type = typeFor(out, flags, command);
  await withArchive(input, flags, async (archive) => {
    const password = await passwordForCopy(archive, type, flags, command);
    const hideNames = archive.info.namesEncrypted && traitsOf[type].hidesNames && password !== undefined;
    await finish(
      await convertArchive(archive, optionsFor(out, { type, password, hideNames }, flags, command)),
      input,
    );
  });
}
