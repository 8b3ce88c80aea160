import { gzipSync } from 'node:zlib';
import { craftTar, zipEnd, zipRecords } from '../../support/craft';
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

/** A small tar.gz that takes a minute to read: `first.txt`, then 2,000 copies of `zeros`, each replacing the last. */
export function slowTarGz() {
  const member = (name: string, data: string | Buffer) =>
    gzipSync(craftTar([{ name, data }]).subarray(0, -1024));
  const zeros = member('zeros', Buffer.alloc(32 * 2 ** 20));
  return writeTempFile(
    'slow.tar.gz',
    Buffer.concat([member('first.txt', 'first'), ...Array(2000).fill(zeros)]),
  );
}

/** `file 000000`, `file 000001` and so on. One pair of records is copied, which is far quicker than crafting each. */
export function zipOfEmptyFiles(count: number) {
  const { local, central } = zipRecords({ name: 'file 000000', stored: true }, 0);
  const locals = Buffer.alloc(local.length * count, local);
  const directory = Buffer.alloc(central.length * count, central);
  for (let at = 0; at < count; at++) {
    const digits = String(at).padStart(6, '0');
    locals.write(digits, (at + 1) * local.length - digits.length);
    directory.write(digits, (at + 1) * central.length - digits.length);
    directory.writeUInt32LE(at * local.length, at * central.length + 42);
  }
  return Buffer.concat([locals, directory, zipEnd(count % 0x10000, directory.length, locals.length)]);
}
