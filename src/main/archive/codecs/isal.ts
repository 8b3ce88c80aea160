import { systemLibrary } from './system-library';

interface Isal {
  readonly crc32: (crc: number, bytes: Uint8Array, length: number) => number;
}

/** Intel's storage library, which `igzip` is made of. */
export const isal = systemLibrary({ linux: 'libisal.so.2' }, (library): Isal => ({
  crc32: library.func('uint32_t crc32_gzip_refl(uint32_t, void *, uint64_t)'),
}));
