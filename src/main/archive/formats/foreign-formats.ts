import { startsWith } from '../io/chunks';

/** Archive formats that Valise recognises but does not read. */
const FOREIGN_FORMATS: readonly (readonly [name: string, signatures: readonly string[], offset?: number])[] =
  [
    ['ALZ', ['ALZ\x01']],
    ['EGG', ['EGGA\0\x01']],
    ['ACE', ['**ACE**'], 7],
    ['StuffIt', ['StuffIt (c)1997', 'StuffIt!', 'StuffIt?']],
    ['StuffIt', ['rLau'], 10],
    ['BinHex', ['(This file must be converted with BinHex']],
    ['Apple Archive', ['AA01', 'YAA1', 'AEA1', 'pbze\0', 'pbz4\0', 'pbzz\0']],
    ['LZFSE', ['bvx1', 'bvx2', 'bvxn', 'bvx-']],
    ['lzop', ['\x89LZO\0\r\n\x1a\n']],
    ['lrzip', ['LRZI\0']],
    ['rzip', ['RZIP\x02']],
    ['GRZip', ['GRZipII\0']],
    ['bzip3', ['BZ3v1']],
    ['Snappy', ['\xff\x06\0\0sNaPpY']],
    ['Mozilla LZ4', ['mozLz40\0']],
    ['ZPAQ', ['7kSt\xa0', 'zPQ\x01', 'zPQ\x02']],
    ['FreeArc', ['ArC\x01']],
    ['KGB', ['KGB_arch', 'KGB2']],
    ['SQX', ['-sqx-'], 7],
    ['Zoo', ['\xdc\xa7\xc4\xfd'], 20],
    ['Amiga LZX', ['LZX\0', 'LZX\x01', 'LZX\x02']],
    ['DMS', ['DMS!']],
    ['InstallShield', ['ISc(']],
    ['KWAJ', ['KWAJ\x88\xf0\x27\xd1']],
    ['RAR 1.4', ['RE~^']],
    ['WARC', ['WARC/1.', 'WARC/0.']],
  ];

/** The name of the format, if a file begins as one that Valise does not read. */
export function foreignFormatOf(head: Buffer): string | undefined {
  return FOREIGN_FORMATS.find(([, signatures, offset]) =>
    signatures.some((text) => startsWith(head, text, offset)),
  )?.[0];
}
