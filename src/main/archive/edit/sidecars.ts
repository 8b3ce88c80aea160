import type { Draft, Entry } from '../archive';

const MAC_FOLDER = /^__MACOSX\//;

/** The path of the file or folder that a piece of macOS metadata belongs to. */
const subjectOf = ({ path, type }: Entry): string =>
  type === 'directory'
    ? path.replace(MAC_FOLDER, '')
    : path.replace(MAC_FOLDER, '').replace(/(^|\/)\._([^/]+)$/, '$1$2');

function pathBeside(sidecar: Entry, subject: string): string {
  const path = sidecar.type === 'directory' ? subject : subject.replace(/[^/]+$/, '._$&');
  return (MAC_FOLDER.exec(sidecar.path)?.[0] ?? '') + path;
}

/** Metadata that the listing hides goes wherever its file goes. */
export function takeSidecarsAlong(sidecars: readonly Entry[], draft: Draft): void {
  if (sidecars.length === 0) return;
  const entryEdits = new Map([...draft.entryEdits].map(([{ path }, entryEdit]) => [path, entryEdit]));
  for (const sidecar of sidecars) {
    const entryEdit = entryEdits.get(subjectOf(sidecar));
    if (entryEdit?.kind === 'removed') sidecar.remove(draft);
    if (entryEdit?.kind === 'moved') {
      const path = pathBeside(sidecar, entryEdit.path);
      sidecar.move(draft, { path, from: sidecar.path, to: path });
    }
  }
}
