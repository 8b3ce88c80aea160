import type { FlowDocument, Section } from './document';
import type { TextEncoding } from './inspection';
import type { PackedSheet } from './packed-sheet';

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

/** A chapter or a slide, and which one it is, from 1. */
export interface NumberedSection extends Section {
  readonly number: number;
}

/** A word processor's document, a book or a presentation. */
export interface DocumentPreview extends Pick<TextPreview, 'startsLate' | 'truncated'> {
  readonly kind: 'document';
  readonly form: FlowDocument['kind'];
  readonly sections: readonly NumberedSection[];
}

export interface WorkbookPreview {
  readonly kind: 'workbook';
  readonly sheets: readonly PackedSheet[];
}

const mediaKinds = ['image', 'pdf', 'audio', 'video'] as const;
export type MediaKind = (typeof mediaKinds)[number];

/** Contents that their viewer reads in ranges, as it needs them. */
export interface MediaPreview {
  readonly kind: MediaKind;
  readonly mimeType: string;
  readonly size: number;
}

type Contents =
  | TextPreview
  | HexPreview
  | DocumentPreview
  | WorkbookPreview
  | MediaPreview
  | { readonly kind: 'link'; readonly target: string }
  /** An empty file, or a device. */
  | { readonly kind: 'empty' }
  /** Encrypted, and merely selecting it should not put up a question. */
  | { readonly kind: 'locked' };

export type Preview = Contents & {
  /** The name of a compression, if the entry is a lone compressed file and this is what it holds. */
  readonly unpackedFrom?: string;
};

export const isMedia = (preview: Preview): preview is MediaPreview =>
  mediaKinds.some((kind) => kind === preview.kind);

/** The one kind of picture that Chromium does not decode. */
export const TIFF = 'image/tiff';

/** The name only decides which files are read as pictures. Their format is detected from their content. */
export const isPictureName = (name: string): boolean =>
  /\.(a?png|jpe?g|jfif|gif|webp|avif|bmp|ico|svg|tiff?)$/i.test(name);

export interface Picture {
  readonly mimeType: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** How much text or hex is shown at first, and at most. */
export const FIRST_PREVIEW_LENGTH = 256 * 1024;
export const MAX_PREVIEW_LENGTH = 16 * 1024 * 1024;
