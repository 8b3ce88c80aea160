// Folders of files, and archives of them made by the usual tools. Each has `path`, `files` and `bytes`,
// and can be given to `verifyTree`.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { run } from '../../project.js';
import { sevenZip } from '../processes.js';
import { fingerprintOf } from '../verify.js';
import { cached } from './cache.js';
import { TEXT_KINDS, TextMaker } from './text.js';

/** `describe(maker, index)` gives a file's folder and size. All lie under one top folder, `name`. */
function textTree(name, count, describe) {
  return cached(name, (root) => {
    const maker = new TextMaker(count);
    for (let index = 0; index < count; index++) {
      const kind = TEXT_KINDS[index % TEXT_KINDS.length];
      const [folder, size] = describe(maker, index);
      const path = join(root, name, folder, `${maker.word()}-${index}.${kind}`);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, maker.text(kind, Math.round(size)));
    }
    return fingerprintOf(root);
  });
}

/** From 200 bytes to 30 kB, most of them small. */
const ordinarySize = (maker) => 200 * 150 ** maker.random();

/** 20,000 text files in 500 folders, about 120 MB. */
export const manyFiles = () =>
  textTree('many', 20_000, (maker, index) => [
    `part-${Math.floor(index / 800)}/group-${Math.floor(index / 40)}`,
    ordinarySize(maker),
  ]);

/** 8 files from 25 to 60 MB, 340 MB in all. */
export const largeFiles = () => textTree('large', 8, (_, index) => ['', 25e6 + ((index * 3) % 8) * 5e6]);

/** 30 files, as in an everyday download. */
export const fewFiles = () =>
  textTree('few', 30, (maker, index) => [index % 3 ? '' : 'docs', ordinarySize(maker)]);

const tarWith = (compressor) => ['tar', '--sort=name', '--use-compress-program', compressor, '-cf'];

const PACKERS = {
  zip: ['zip', '-qr'],
  '7z': [...sevenZip, 'a', '-bso0', '-bsp0'],
  // At this level LZMA2 comes in blocks, which 7-Zip decodes on every core.
  'fast.7z': [...sevenZip, 'a', '-bso0', '-bsp0', '-mx=3', '-ms=on'],
  'tar.gz': tarWith('gzip'),
  // Level 3 decodes like the default level, and is made in a fraction of the time.
  'tar.xz': tarWith('xz -3 -T1'),
  'tar.zst': tarWith('zstd'),
};

/** An archive of a tree, such as `archiveOf(manyFiles, 'tar.gz')`. */
export async function archiveOf(makeTree, extension) {
  const tree = await makeTree();
  return cached(`${basename(tree.path)}.${extension}`, (archive) => {
    const [command, ...args] = PACKERS[extension];
    run(command, [...args, archive, ...readdirSync(tree.path)], { cwd: tree.path });
    return tree;
  });
}
