// Parsers for arguments that are paths. They do for Windows what a Unix shell has done already.
import { InvalidArgumentError } from 'commander';
import { expandWildcards } from './wildcards';

function onDisk(argument: string): string[] {
  if (process.platform !== 'win32') return [argument];
  // In "C:\My Files\" the last backslash escapes the quotation mark, which no path can hold.
  return expandWildcards(argument.replace(/"$/, '\\'));
}

export function diskPath(argument: string): string {
  const [path = argument, ...others] = onDisk(argument);
  if (others.length > 0) throw new InvalidArgumentError('It matches several files, where one is needed.');
  return path;
}

export function diskPaths(argument: string, earlier: string[] = []): string[] {
  for (const path of onDisk(argument)) earlier.push(path);
  return earlier;
}

export function entryPath(argument: string): string {
  return process.platform === 'win32' ? argument.replaceAll('\\', '/') : argument;
}

export function entryPaths(argument: string, earlier: string[] = []): string[] {
  earlier.push(entryPath(argument));
  return earlier;
}
