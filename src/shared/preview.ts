import type { TextEncoding } from './inspection';

export interface TextPreview {
  readonly kind: 'text';
  readonly text: string;
  readonly firstLine: number;
  /** Text before this was left out, to show a match that lies far in. */
  readonly startsLate: boolean;
  readonly truncated: boolean;
  readonly encoding: TextEncoding;
  /** The match, as offsets into `text`. */
  readonly mark: { readonly from: number; readonly to: number } | undefined;
}

export interface HexPreview {
  readonly kind: 'hex';
  readonly bytes: Uint8Array;
  readonly truncated: boolean;
}

const mediaKinds = ['image', 'pdf', 'audio', 'video'] as const;
export type MediaKind = (typeof mediaKinds)[number];

/** Contents that their viewer reads in ranges, as it needs them. */
export interface MediaPreview {
  readonly kind: MediaKind;
  readonly mimeType: string;
  readonly size: number;
}

export type Preview =
  | TextPreview
  | HexPreview
  | MediaPreview
  | { readonly kind: 'link'; readonly target: string }
  /** An empty file, or a device. */
  | { readonly kind: 'empty' }
  /** Encrypted, and merely selecting it should not put up a question. */
  | { readonly kind: 'locked' };

export const isMedia = (preview: Preview): preview is MediaPreview =>
  mediaKinds.some((kind) => kind === preview.kind);

export interface Picture {
  readonly mimeType: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** How much text or hex is shown at first, and at most. */
export const FIRST_PREVIEW_LENGTH = 256 * 1024;
export const MAX_PREVIEW_LENGTH = 16 * 1024 * 1024;
