/** `special` is a device node, pipe or socket: listed, never created. A hard link is a `file`. */
export type EntryType = 'file' | 'directory' | 'symlink' | 'special';

/** What an archive states about one entry. */
export interface EntryFacts {
  /**
   * Relative, `/`-separated; no empty, `.` or `..` parts. Not unique, and untrusted. Accents are
   * composed (NFC) except in a tar or cpio from Unix, so compose both sides to match a typed path.
   */
  readonly path: string;
  readonly type: EntryType;
  /** Unknown only where nothing but decoding can tell, as for a lone `.bz2` file. */
  readonly size: number | undefined;
  readonly packedSize: number | undefined;
  /** Milliseconds since 1970. */
  readonly modified: number | undefined;
  /** Unix permission bits, where the archive has them. */
  readonly mode: number | undefined;
  readonly method: string | undefined;
  readonly crc32: number | undefined;
  readonly encrypted: boolean;
}

/** The encoding in which names that do not state theirs were read. */
export interface NameEncoding {
  readonly encoding: string;
  /** False when the user chose it. */
  readonly guessed: boolean;
}
