import { gzipSync } from 'node:zlib';
import { craftTar } from '../../support/craft';
import { seededBytes, writeTempFile, type Tree } from '../../support/files';

/** Contents are text with one character for each byte, as `readTree` gives them. */
export const PROJECT = {
  'app.asar': 'not a package',
  'README.md': '# Project\n',
  'docs/chapter 10.txt': 'ten',
  'docs/chapter 2.txt': 'two, which is longer',
  'docs/Chapter 1.txt': 'one!',
  'docs/old/notes.txt': seededBytes(5000).toString('latin1'),
  'src/main.c': seededBytes(200_000, 2).toString('latin1'),
} satisfies Tree;

/**
 * A tar.gz that takes many seconds to read: `first.txt`, then files of zeros with
 * 64 GB in all. Tests end it early, so the zeros never reach a disk.
 */
export function slowTarGz() {
  const member = (name: string, data: string | Buffer) =>
    gzipSync(craftTar([{ name, data }]).subarray(0, -1024));
  const zeros = member('zeros', Buffer.alloc(32 * 2 ** 20));
  return writeTempFile(
    'slow.tar.gz',
    Buffer.concat([member('first.txt', 'first'), ...Array(2000).fill(zeros)]),
  );
}
