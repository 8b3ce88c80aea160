import { lstatSync, realpathSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { nameKey, type NameRules } from '../disk/name-rules';

/** As many links as Linux follows in one path. */
const MAX_HOPS = 40;
const ABSOLUTE = /^(?:[/\\]|[A-Za-z]:[/\\])/;

/** Decides whether links stay inside the destination, following them through each other. */
export class LinkGuard {
  readonly #targets: Map<string, string> = new Map();
  readonly #rules: NameRules;
  readonly #mergingInto: string | undefined;

  /** `mergingInto` is the destination if the links will lie among what it already holds. */
  constructor(rules: NameRules, mergingInto: string | undefined) {
    this.#rules = rules;
    this.#mergingInto = mergingInto && realpathSync(mergingInto);
  }

  add(path: readonly string[], target: string): void {
    this.#targets.set(this.#key(path), target);
  }

  /** Where the link at `path` leads, from the root; undefined if it leaves the root on the way. */
  resolve(path: readonly string[], target: string): string[] | undefined {
    if (ABSOLUTE.test(target) || target.includes('\0')) return undefined;
    const here = path.slice(0, -1);
    const ahead = splitTarget(target);
    for (let hops = 0, part = ahead.shift(); part !== undefined; part = ahead.shift()) {
      if (part === '..') {
        if (here.pop() === undefined) return undefined;
        continue;
      }
      here.push(part);
      const next = this.#targets.get(this.#key(here));
      if (!this.#isSafeOnDisk(here, next !== undefined, ahead.includes('..'))) return undefined;
      if (next === undefined) continue;
      if (ABSOLUTE.test(next)) return undefined;
      // A loop is harmless. With a `..` after it, the link could escape if one of the loop's links is not
      // made.
      if (++hops > MAX_HOPS) return ahead.includes('..') ? undefined : here;
      here.pop();
      ahead.unshift(...splitTarget(next));
    }
    return here;
  }

  /** What is already at a path may stay there instead of the new item, so it must be safe as well. */
  #isSafeOnDisk(path: readonly string[], isNewLink: boolean, climbsLater: boolean): boolean {
    if (this.#mergingInto === undefined) return true;
    const onDisk = join(this.#mergingInto, ...path);
    let isOldLink: boolean;
    try {
      isOldLink = lstatSync(onDisk).isSymbolicLink();
    } catch {
      return true;
    }
    if (climbsLater && (isOldLink || isNewLink)) return false;
    try {
      const way = isOldLink ? relative(this.#mergingInto, realpathSync(onDisk)) : '';
      return !isAbsolute(way) && way.split(sep)[0] !== '..';
    } catch {
      return isNewLink; // It dangles, most likely because an earlier extraction made this same link.
    }
  }

  #key(path: readonly string[]): string {
    return nameKey(path.join('/'), this.#rules);
  }
}

function splitTarget(target: string): string[] {
  return target.split(sep === '/' ? '/' : /[/\\]/).filter((part) => part !== '' && part !== '.');
}
