import { lstatSync, readdirSync } from 'node:fs';
import { parse, sep } from 'node:path';
import { errorCode, ProblemError, problemOf } from '../archive/errors';

const WILDCARD = /[*?]/;

/** As on Windows, case is ignored and a closing `.*` also matches a name with no dot. */
function matcherOf(pattern: string): RegExp {
  const source = pattern
    .replace(/\.\*$/, '')
    .replace(/[$()+.[\]^{|}]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  return new RegExp(`^${source}${pattern.endsWith('.*') ? '(\\..*)?' : ''}$`, 'isu');
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder || '.').sort();
  } catch (error) {
    // Passing over a folder that cannot be read would leave files out in silence.
    if (['ENOENT', 'ENOTDIR'].includes(errorCode(error) ?? '')) return [];
    throw new ProblemError(problemOf(error, folder));
  }
}

function exists(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch (error) {
    return errorCode(error) !== 'ENOTDIR';
  }
}

/** The paths that `*` and `?` match, in any part of a path. Like a Unix shell, it keeps a pattern with no match. */
export function expandWildcards(pattern: string): string[] {
  const { root } = parse(pattern);
  const rest = pattern.slice(root.length);
  if (!WILDCARD.test(rest)) return [pattern];

  let paths = [root];
  for (const [index, part] of rest.split(/[\\/]/).entries()) {
    const matcher = WILDCARD.test(part) ? matcherOf(part) : undefined;
    paths = paths.flatMap((parent) => {
      const folder = index === 0 ? parent : parent + sep;
      const names = matcher ? namesIn(folder).filter((name) => matcher.test(name)) : [part];
      return names.map((name) => folder + name);
    });
  }
  const found = paths.filter(exists);
  return found.length > 0 ? found : [pattern];
}
