import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { run } from '../../project.js';
import { PASSWORD, sevenZipAdd, tarWith } from '../tools.js';
import { cached } from './cache.js';

const PACKERS = {
  zip: ['zip', '-qr'],
  'aes.zip': sevenZipAdd('-mx=3', '-mem=AES256', `-p${PASSWORD}`),
  'zipcrypto.zip': ['zip', '-qr', '-P', PASSWORD],
  // At this level LZMA2 comes in blocks, which 7-Zip decodes on every core.
  '7z': sevenZipAdd('-mx=3'),
  tar: ['tar', '-cf'],
  'tar.gz': [...tarWith('gzip'), '-cf'],
  'tar.zst': [...tarWith('zstd'), '-cf'],
  'tar.xz': [...tarWith('xz -T2'), '-cf'],
  'tar.bz2': [...tarWith('bzip2'), '-cf'],
  'tar.lz4': [...tarWith('lz4'), '-cf'],
};

/** A folder as the usual tool packs it, such as `archiveOf(packageTree, 'tar.gz')`. Has the folder's facts. */
export async function archiveOf(makeFolder, extension) {
  const folder = await makeFolder();
  return cached(`${basename(folder.path)}.${extension}`, (archive) => {
    const [command, ...args] = PACKERS[extension];
    run(command, [...args, archive, ...readdirSync(folder.path)], { cwd: folder.path });
    return folder;
  });
}
