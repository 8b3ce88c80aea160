import type { Entry } from './archive';
import { cleanPath, compose } from './reading/paths';

export interface MatchedEntries {
  /** In stored order. */
  readonly entries: readonly Entry[];
  /** The given paths that name nothing. */
  readonly unmatched: readonly string[];
}

/** The entries at these paths, and everything below those that are folders. */
export function selectEntries(all: readonly Entry[], paths: readonly string[]): MatchedEntries {
  const keyOf = (path: string): string => compose(cleanPath(path).path);
  const wanted = new Set(paths.map(keyOf));
  const matched = new Set<string>();
  const entries = all.filter((entry) => {
    const path = compose(entry.path);
    let selected = false;
    for (
      let end = path.length;
      end >= 0;
      end = end === 0 ? -1 : Math.max(0, path.lastIndexOf('/', end - 1))
    ) {
      const prefix = path.slice(0, end);
      if (!wanted.has(prefix)) continue;
      matched.add(prefix);
      selected = true;
    }
    return selected;
  });
  return { entries, unmatched: paths.filter((path) => !matched.has(keyOf(path))) };
}
