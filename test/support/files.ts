import {
  chmodSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** Paths and what is at them: text or bytes, a link, or `null` for an empty folder. */
export type Tree = Record<string, string | Buffer | { link: string } | null>;

let root: string | undefined;

/** A new folder that lasts until `removeTempFolders`, which runs after each test file. */
export function tempFolder() {
  if (!root) {
    root = realpathSync.native(mkdtempSync(join(tmpdir(), 'valise-test-')));
    chmodSync(root, 0o755);
    process.once('exit', removeTempFolders);
  }
  return mkdtempSync(join(root, 't'));
}

export function removeTempFolders() {
  if (!root) return;
  unlock(root);
  rmSync(root, { recursive: true, force: true, maxRetries: 10 });
  root = undefined;
}

/** For a folder that another process or thread may remove at any moment. */
function unlessGone<T>(use: () => T) {
  try {
    return use();
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
  }
}

const itemsIn = (folder: string) => unlessGone(() => readdirSync(folder, { withFileTypes: true })) ?? [];

function unlock(folder: string) {
  unlessGone(() => chmodSync(folder, 0o700));
  for (const item of itemsIn(folder)) if (item.isDirectory()) unlock(join(folder, item.name));
}

/** Whether a file's name, at any depth, has this ending. A job may be at work in the folder meanwhile. */
export function hasFileEndingIn(folder: string, ending: string): boolean {
  return itemsIn(folder).some((item) =>
    item.isDirectory() ? hasFileEndingIn(join(folder, item.name), ending) : item.name.endsWith(ending),
  );
}

export function writeTree(tree: Tree, folder = tempFolder()) {
  for (const [name, contents] of Object.entries(tree)) {
    const path = join(folder, name);
    mkdirSync(contents === null ? path : dirname(path), { recursive: true });
    if (typeof contents === 'string' || Buffer.isBuffer(contents)) writeFileSync(path, contents);
    else if (contents) symlinkSync(contents.link, path);
  }
  return folder;
}

/** The inverse of `writeTree`. Files come back as text with one character for each byte. */
export function readTree(folder: string, prefix = ''): Tree {
  const tree: Tree = Object.create(null);
  const names = readdirSync(folder);
  if (names.length === 0 && prefix) tree[prefix.slice(0, -1)] = null;
  for (const name of names) {
    const path = join(folder, name);
    const stats = lstatSync(path);
    if (stats.isDirectory()) Object.assign(tree, readTree(path, `${prefix}${name}/`));
    else
      tree[prefix + name] = stats.isSymbolicLink()
        ? { link: readlinkSync(path) }
        : readFileSync(path, 'latin1');
  }
  return { ...tree };
}

export function writeTempFile(name: string, contents: string | Buffer) {
  return join(writeTree({ [name]: contents }), name);
}

/** The same bytes for the same seed: words that compress, or noise that does not. */
export function seededBytes(length: number, seed = 1, kind: 'text' | 'noise' = 'text') {
  const bytes = Buffer.alloc(length);
  for (let at = 0, state = Math.imul(seed, 2654435761) | 1; at < length; at++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    bytes[at] = kind === 'noise' ? state : ' etaoinshrdlucm\n'.charCodeAt(state & 15);
  }
  return bytes;
}
