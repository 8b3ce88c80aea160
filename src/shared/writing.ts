import type { Report } from './extraction';
import type { Problem } from './problem';

/** IDs from `fileTypes`. Each is also the usual extension. */
export const tarTypes = ['tar.gz', 'tar.xz', 'tar.zst', 'tar.bz2', 'tar'] as const;
export type TarType = (typeof tarTypes)[number];
export const writableTypes = ['zip', '7z', ...tarTypes] as const;
export type WritableType = (typeof writableTypes)[number];

export const levels = ['store', 'fast', 'normal', 'best'] as const;
export type Level = (typeof levels)[number];

/** What a format can hold and which choices apply to it. Dialogs and notices follow from this. */
export interface Traits {
  readonly compresses: boolean;
  /** It can also be written without compression. */
  readonly stores: boolean;
  readonly encrypts: boolean;
  readonly hidesNames: boolean;
  readonly holdsHardLinks: boolean;
  readonly holdsComment: boolean;
  /** Accents in names are stored composed (NFC), whatever the disk has. */
  readonly composesNames: boolean;
}

const plain: Traits = {
  compresses: true,
  stores: true,
  encrypts: false,
  hidesNames: false,
  holdsHardLinks: false,
  holdsComment: false,
  composesNames: false,
};
const compressedTar: Traits = { ...plain, stores: false, holdsHardLinks: true };

export const traitsOf: Readonly<Record<WritableType, Traits>> = {
  zip: { ...plain, encrypts: true, holdsComment: true, composesNames: true },
  '7z': { ...plain, encrypts: true, hidesNames: true },
  'tar.gz': { ...compressedTar, stores: true },
  'tar.xz': compressedTar,
  'tar.zst': compressedTar,
  'tar.bz2': compressedTar,
  tar: { ...compressedTar, compresses: false, stores: true },
};

/** How a file of the type with this ID is written, if Valise can write it. */
export function writableType(id: string | undefined): WritableType | undefined {
  return id === 'zip-document' ? 'zip' : writableTypes.find((type) => type === id);
}

export const MIN_VOLUME_SIZE = 64 * 1024;

/** How a new archive is written. */
export interface WriteSettings {
  readonly type: WritableType;
  readonly level?: Level | undefined;
  readonly password?: string | undefined;
  readonly hideNames?: boolean | undefined;
  /** In bytes. A larger result is split into `name.001`, `name.002` and so on. */
  readonly volumeSize?: number | undefined;
  /** Name even a result that fits one volume `name.001`, as scripts expect. */
  readonly numbersLonePart?: boolean | undefined;
}

/** Which files in the chosen folders are left out. */
export interface InputFilter {
  /** Keep `.DS_Store`, `Thumbs.db` and the like. */
  readonly keepClutter?: boolean | undefined;
  readonly gitignore?: boolean | undefined;
}

export interface InputTotal {
  readonly files: number;
  readonly bytes: number;
}

export interface WriteReport extends Report {
  /** Absolute paths of the files that were made: an archive, or its volumes. */
  readonly results: readonly string[];
  /** How many files of an earlier archive made way for them. */
  readonly replaced: number;
}

/** Whether the user may give this name to an archive or an entry: one part of a path, on every system. */
export function isPlainName(name: string): boolean {
  return name.trim() !== '' && name !== '.' && name !== '..' && !/[/\\\p{Cc}\p{Cs}]/u.test(name);
}

/** What an archive has that not every format can hold. */
export interface SourceTraits {
  readonly encrypted: boolean;
  readonly hiddenNames: boolean;
  readonly comment: boolean;
  readonly hardLinks: boolean;
}

/** What a conversion with these settings loses, the gravest first. */
export function lossesOf(
  sourceTraits: SourceTraits,
  target: Pick<WriteSettings, 'type' | 'hideNames'> & { encrypted: boolean },
): Problem[] {
  const { type, encrypted, hideNames } = target;
  const { holdsComment, holdsHardLinks } = traitsOf[type];
  const losses: Problem[] = [];
  if (sourceTraits.encrypted && !encrypted) losses.push({ code: 'password-dropped' });
  else if (sourceTraits.hiddenNames && !hideNames) losses.push({ code: 'names-exposed' });
  if (sourceTraits.comment && !holdsComment) losses.push({ code: 'comment-dropped', detail: type });
  if (sourceTraits.hardLinks && !holdsHardLinks) losses.push({ code: 'hard-links-copied', detail: type });
  return losses;
}
