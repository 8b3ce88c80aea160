import { fields } from './craft';
import { writeTree, type Tree } from './files';
import { run } from './programs';

export const INSTALLER_SCRIPT = Buffer.from('#!/bin/sh\ntail -n +4 "$0" | tar xf -\nexit\n');
export const PROGRAM_STUB = Buffer.from('MZ'.padEnd(4096, '\0'));

export const compress = (program: string, input: Buffer | string) => run(program, ['-c'], { input });

export const cpioOf = (tree: Tree) =>
  run('cpio', ['-o', '-Hnewc'], { cwd: writeTree(tree), input: Object.keys(tree).join('\n') });

export const piecesOf = (bytes: Buffer, length: number) =>
  Array.from({ length: Math.ceil(bytes.length / length) }, (_, at) =>
    bytes.subarray(at * length, (at + 1) * length),
  );

/** Apple's framing: blocks of xz, or stored where `isStored` says so. */
export function pbzxOf(bytes: Buffer, length: number, isStored: (index: number) => boolean = () => false) {
  const number = (value: number) => fields([value, 4], [0, 4]).reverse();
  const blocks = piecesOf(bytes, length).flatMap((piece, index) => {
    const packed = isStored(index) ? piece : compress('xz', piece);
    return [number(piece.length), number(packed.length), packed];
  });
  return Buffer.concat([Buffer.from('pbzx'), number(length), ...blocks]);
}
