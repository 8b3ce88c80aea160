import { TIFF, type MediaKind } from '../../../../shared/preview';

export interface MediaType {
  readonly kind: MediaKind;
  readonly mimeType: string;
}

const SIGNATURE_BYTES = 2048;

// Only what the page can show. Patterns are over bytes, and the first that matches wins.
const SIGNATURES: readonly (readonly [MediaKind, string, string])[] = [
  ['image', 'image/png', '\x89PNG\r\n'],
  ['image', 'image/jpeg', '\xff\xd8\xff'],
  ['image', 'image/gif', 'GIF8[79]a'],
  ['image', 'image/webp', 'RIFF.{4}WEBP'],
  ['image', 'image/avif', '.{4}ftypavi[fs]'],
  // Canon's raw files begin as a TIFF.
  ['image', TIFF, 'II\\*\0(?!.{4}CR)|MM\0\\*'],
  ['image', 'image/bmp', 'BM.{12}[\x0c-\x7c]\0{3}'],
  ['image', 'image/x-icon', '\0\0\x01\0[^\0]\0.{4}[\0\x01]\0[\0-\x20]\0'],
  ['image', 'image/svg+xml', '(\xef\xbb\xbf)?(\\s|<[?!][^>]*>|\\]>)*<svg[\\s>]'],
  ['pdf', 'application/pdf', '%PDF-\\d'],
  ['audio', 'audio/mpeg', 'ID3[\x02-\x04]|\xff[\xe2\xe3\xf2\xf3\xfa\xfb]'],
  ['audio', 'audio/aac', '\xff[\xf1\xf9]'],
  ['audio', 'audio/flac', 'fLaC[\0\x80]'],
  ['audio', 'audio/wav', 'RIFF.{4}WAVE'],
  ['audio', 'audio/mp4', '.{4}ftypM4[AB]'],
  ['audio', 'audio/ogg', 'OggS\0'],
  ['video', 'video/mp4', '.{4}ftyp(?!hei|hev|mif1|crx)'],
  ['video', 'video/webm', '\x1a\x45\xdf\xa3'],
];

const PATTERNS: readonly (readonly [RegExp, MediaType])[] = SIGNATURES.map(([kind, mimeType, signature]) => [
  new RegExp(`^(?:${signature})`, 's'),
  { kind, mimeType },
]);

/** Goes by content alone, so a name cannot pass one thing off as another. */
export function mediaTypeOf(head: Buffer): MediaType | undefined {
  const start = head.toString('latin1', 0, SIGNATURE_BYTES);
  return PATTERNS.find(([pattern]) => pattern.test(start))?.[1];
}
