import { execFile } from 'node:child_process';
import { chmod, mkdir, readFile, realpath, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { errorCode, failure, ProblemError, problemOf } from '../archive/errors';

/** Every file that Valise writes says this. One that does not is the user's, and is never touched. */
export const MARK = 'Written by Valise, which may replace or remove this file.';

export interface MenuFile {
  /** Relative to the folder that the desktop looks in. */
  readonly path: string;
  readonly content: string;
  readonly executable?: boolean;
}

export const modeOf = (file: MenuFile): number => (file.executable ? 0o755 : 0o644);

export function shellScript(...lines: string[]): string {
  return ['#!/bin/sh', `# ${MARK}`, ...lines, ''].join('\n');
}

/** Runs `action`, and has any failure name `path`. */
export async function onFile<T>(path: string, action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    throw new ProblemError(problemOf(error, path));
  }
}

export async function readIfPresent(
  path: string,
  encoding: BufferEncoding = 'utf8',
): Promise<string | undefined> {
  try {
    return await readFile(path, encoding);
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return undefined;
    throw new ProblemError(problemOf(error, path));
  }
}

/** Writes all or nothing, and through a link, as into a folder of dotfiles. */
export async function replaceFile(path: string, content: string | Buffer, mode: number): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const target = await realpath(path).catch(() => path);
  const draft = `${target}.${process.pid}~`;
  try {
    await writeFile(draft, content, { flush: true });
    await chmod(draft, mode);
    await rename(draft, target);
  } finally {
    await rm(draft, { force: true });
  }
}

export async function isMarked(path: string): Promise<boolean> {
  return (await readIfPresent(path))?.includes(MARK) ?? false;
}

export function writeMarked(path: string, file: MenuFile): Promise<void> {
  return onFile(path, async () => {
    if ((await readIfPresent(path))?.includes(MARK) === false) throw failure('menu-file-taken');
    await replaceFile(path, file.content, modeOf(file));
  });
}

export function removeMarked(path: string): Promise<void> {
  return onFile(path, async () => {
    if (await isMarked(path)) await rm(path);
  });
}

/** Has the desktop rebuild a cache. A system that lacks the tool has no such cache, so failure is no fault. */
export function refreshCache(command: string, ...args: string[]): Promise<void> {
  return new Promise((resolve) => execFile(command, args, () => resolve()));
}
