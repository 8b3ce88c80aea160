import type { OfficeDocument } from '../../../../shared/document';
import { readEpub } from './epub';
import { blamingDocument, type OfficeFormat } from './identify';
import { readOdg, readOdp, readOdt } from './odf/flow';
import { readOds } from './odf/workbook';
import { readDocx } from './ooxml/docx';
import { readPptx } from './ooxml/pptx';
import { readXlsx } from './ooxml/xlsx';
import { Package } from './package';

export interface OfficeFile {
  readonly format: OfficeFormat;
  readonly bytes: Uint8Array;
  /** An xlsx leaves separators and short dates to its reader's locale. The system's by default. */
  readonly locale?: string | undefined;
}

const READERS: Readonly<Record<OfficeFormat, (parts: Package, locale?: string) => OfficeDocument>> = {
  docx: readDocx,
  xlsx: readXlsx,
  pptx: readPptx,
  odt: readOdt,
  ods: readOds,
  odp: readOdp,
  odg: readOdg,
  epub: readEpub,
};

const PICTURE = /^(?!.*thumbnail).*\.(?:png|jpe?g|tiff?|gif|bmp|webp)$/;

/** This takes as long as it takes, so run it on one of `DocumentThreads`. */
export function readOffice({
  format,
  bytes,
  locale,
}: OfficeFile): Promise<{ readonly document: OfficeDocument; readonly hasPictures: boolean }> {
  return blamingDocument(async () => {
    const parts = await Package.open(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    const hasPictures = parts.names.some((name) => PICTURE.test(name));
    return { document: READERS[format](parts, locale), hasPictures };
  });
}
