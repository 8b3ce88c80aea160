import { posix } from 'node:path';
import { parentOf } from '../../shared/entry-path';
import type { ConflictRule } from '../../shared/extraction';
import type { InputFilter } from '../../shared/writing';
import type { Change, Picked } from '../archive/edit/change';
import { editArchive } from '../archive/edit/edit-archive';
import { PathIndex } from '../archive/edit/path-index';
import { failure } from '../archive/errors';
import { cleanPath } from '../archive/reading/paths';
import { conflictPolicy } from './conflict-option';
import { interruptSignal } from './interrupt';
import { type ReadFlags, withArchive } from './open-archive';
import { printReport, progressLine } from './terminal';

export interface AddFlags extends ReadFlags, InputFilter {
  readonly into?: string;
  readonly onConflict?: ConflictRule | 'ask';
}

/** A typed path in the form that entries have. `..` is refused, since a guess could hit the wrong entry. */
function cleaned(typed: string): string {
  if (typed.split('/').includes('..')) throw failure('name-unusable', { path: typed });
  return cleanPath(typed).path;
}

/** A closing slash means the folder, where a file has the same name. */
function pick(index: PathIndex, typed: string): [Picked, ...Picked[]] {
  const path = cleaned(typed);
  const folder = index.folderAt(path);
  const folders: Picked[] = folder === undefined ? [] : [{ kind: 'folder', path: folder }];
  const files = typed.endsWith('/') ? [] : index.filesAt(path);
  const [first, ...others] = files.length > 0 ? files : folders;
  if (!first) throw failure('no-such-entry', { path: typed });
  return [first, ...others];
}

const storedSpelling = (index: PathIndex, folder: string): string => index.folderAt(folder) ?? folder;

function edit(path: string, flags: ReadFlags, describe: (index: PathIndex) => Change): Promise<void> {
  return withArchive(path, flags, async (archive) => {
    if (!archive.editor) throw failure('read-only-archive');
    const signal = interruptSignal();
    const change = describe(new PathIndex(await archive.scan({ signal })));
    const report = await editArchive(archive, change, {
      signal,
      onProgress: progressLine(),
      release: () => archive.close(),
    });
    printReport(
      { notices: report.notices, failures: report.outcome === 'not-swapped' ? [report.cause] : [] },
      path,
    );
  });
}

export async function add(path: string, inputs: readonly string[], flags: AddFlags): Promise<void> {
  const { into = '', onConflict = 'ask', keepClutter, gitignore } = flags;
  const policy = await conflictPolicy(onConflict);
  return edit(path, flags, (index) => ({
    kind: 'add',
    folder: storedSpelling(index, cleaned(into)),
    inputs,
    onConflict: typeof policy === 'string' ? () => policy : policy,
    keepClutter,
    gitignore,
  }));
}

export function remove(path: string, wanted: readonly string[], flags: ReadFlags): Promise<void> {
  return edit(path, flags, (index) => ({
    kind: 'delete',
    picked: wanted.flatMap((typed) => pick(index, typed)),
  }));
}

export function rename(path: string, from: string, to: string, flags: ReadFlags): Promise<void> {
  return edit(path, flags, (index) => {
    const [picked, twin] = pick(index, from);
    if (twin) throw failure('name-ambiguous', { path: from });
    const target = cleaned(to);
    // `list` shows folders with a closing slash, so renaming a folder to a "new/" that does not exist gives
    // it that name, rather than moving it inside.
    const isNewName = picked.kind === 'folder' && target !== '' && !index.has(target);
    if ((to.endsWith('/') || to === '.') && !isNewName)
      return { kind: 'move', picked: [picked], folder: storedSpelling(index, target) };
    return {
      kind: 'rename',
      picked,
      folder: storedSpelling(index, parentOf(target)),
      name: posix.basename(target),
    };
  });
}
