import ignore, { type Ignore } from 'ignore';
import { decodeSavedText } from '../encodings/saved-text';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

interface RuleFile {
  readonly folder: string;
  readonly rules: Ignore;
}

/** The rule files that apply in one folder, nearest first. */
export type IgnoreRules = readonly RuleFile[];

function readRules(folder: string, name: string): RuleFile[] {
  try {
    return [
      { folder, rules: ignore({ ignorecase: false }).add(decodeSavedText(readFileSync(join(folder, name)))) },
    ];
  } catch {
    return [];
  }
}

const isRepository = (folder: string): boolean => existsSync(join(folder, '.git'));

/** The rules inside `folder`, given those around it. A nested repository starts afresh, as in git. */
export function rulesInside(folder: string, around: IgnoreRules): IgnoreRules {
  const outer = isRepository(folder) ? readRules(folder, join('.git', 'info', 'exclude')) : around;
  return [...readRules(folder, '.gitignore'), ...outer];
}

/** The rules that a chosen folder inherits from its repository. One that is itself ignored inherits none. */
export function rulesAround(folder: string): IgnoreRules {
  const parents: string[] = [];
  for (let at = folder; !isRepository(at); at = dirname(at)) {
    if (dirname(at) === at) return [];
    parents.unshift(dirname(at));
  }
  const rules = parents.reduce<IgnoreRules>((around, parent) => rulesInside(parent, around), []);
  return isIgnored(folder, true, rules) ? [] : rules;
}

export function isIgnored(path: string, isFolder: boolean, files: IgnoreRules): boolean {
  for (const { folder, rules } of files) {
    const name = relative(folder, path).replaceAll(sep, '/') + (isFolder ? '/' : '');
    if (!ignore.isPathValid(name)) continue;
    const { ignored, unignored } = rules.test(name);
    if (ignored || unignored) return ignored;
  }
  return false;
}
