// Folders of files. Each has `path`, `files` and `bytes`, and can be given to `verifyTree`.
// All of a folder's files lie under one top folder, which has its name.
import { createCipheriv } from 'node:crypto';
import { copyFileSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { ensureElectron } from '../../electron.js';
import { root } from '../../project.js';
import { fingerprintOf } from '../verify.js';
import { cached } from './cache.js';
import { TEXT_KINDS, TextMaker } from './text.js';

/** Above this, a few programs would outweigh all the rest. */
const LARGEST_IN_TREE = 6e6;
const PHOTO_COUNT = 100;
const PHOTO_SIZE = 3e6;

/** `fill(pathFor)` writes the files; `pathFor(path)` makes the parent folder and gives the full path. */
function folderOf(name, fill) {
  return cached(name, async (home) => {
    await fill((path) => {
      const location = join(home, name, path);
      mkdirSync(dirname(location), { recursive: true });
      return location;
    });
    return fingerprintOf(home);
  });
}

/** Every other file of the project's npm packages: about 11,500 files and 190 MB. */
export const packageTree = () =>
  folderOf('tree', (pathFor) => {
    const modules = join(root, 'node_modules');
    const paths = readdirSync(modules, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => relative(modules, join(entry.parentPath, entry.name)))
      .filter((path) => !path.startsWith('.') && statSync(join(modules, path)).size < LARGEST_IN_TREE);
    for (const path of paths.sort().filter((_, index) => index % 2 === 0))
      copyFileSync(join(modules, path), pathFor(path));
  });

/** Electron's program, about 190 MB. */
export const largeFile = () =>
  folderOf('large-file', async (pathFor) =>
    copyFileSync((await ensureElectron()).executablePath, pathFor('electron')),
  );

/** A checkout has no photos. To an archiver they are noise, which a cipher makes the same every time. */
export const photos = () =>
  folderOf('photos', (pathFor) => {
    const noise = createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16));
    for (let index = 0; index < PHOTO_COUNT; index++)
      writeFileSync(pathFor(`IMG_${1000 + index}.jpg`), noise.update(Buffer.alloc(PHOTO_SIZE)));
  });

/** Made-up text files from 200 bytes to 30 kB, most of them small. */
const textTree = (name, count, folderAt) =>
  folderOf(name, (pathFor) => {
    const maker = new TextMaker(count);
    for (let index = 0; index < count; index++) {
      const kind = TEXT_KINDS[index % TEXT_KINDS.length];
      const size = Math.round(200 * 150 ** maker.random());
      writeFileSync(
        pathFor(join(folderAt(index), `${maker.word()}-${index}.${kind}`)),
        maker.text(kind, size),
      );
    }
  });

/** 20,000 text files in 500 folders, about 120 MB. */
export const textFiles = () =>
  textTree('text', 20_000, (index) => `part-${Math.floor(index / 800)}/group-${Math.floor(index / 40)}`);

/** 30 files, as in an everyday download. */
export const fewFiles = () => textTree('few', 30, (index) => (index % 3 ? '' : 'docs'));
