import { fileTypes } from '../archive/formats/file-types';

const unique = (values: readonly string[]): string[] => [...new Set(values)];

const claimedTypes = fileTypes.filter((type) => type.claimed);

/** Systems that know only a name's last extension see `a.tar.gz` as `gz`. */
export const archiveExtensions = unique(
  claimedTypes.flatMap((type) => type.extensions).map((extension) => extension.replace(/^.*\./, '')),
);

/** The shared MIME database has no type for numbered volumes, so Valise declares one. */
export const VOLUME_MIME_TYPE = 'application/x-split-archive';

export const volumeGlobs = [
  '*.z[0-9][0-9]',
  '*.r[0-9][0-9]',
  ...archiveExtensions.map((extension) => `*.${extension}.[0-9][0-9][0-9]`),
];

/** For matchers that tell case apart and know no character classes. Any one volume opens its whole set. */
export const archiveWildcards = unique(
  [...archiveExtensions, 'z0?', 'r0?', '0??'].flatMap((end) => [
    `*.${end.toLowerCase()}`,
    `*.${end.toUpperCase()}`,
  ]),
);

export const firstVolumeExtension = '001';

export const archiveMimeTypes = [...unique(claimedTypes.flatMap((type) => type.mimeTypes)), VOLUME_MIME_TYPE];

/** Documents and packages that are archives inside. They inherit from an archive's type unless excluded. */
export const unclaimedMimeTypes = unique(
  fileTypes.flatMap((type) => type.mimeTypes).filter((mimeType) => !archiveMimeTypes.includes(mimeType)),
);
