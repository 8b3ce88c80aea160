import './without-canvas';
// With its worker's code loaded, pdf.js runs on this thread rather than start another.
import 'pdfjs-dist/legacy/build/pdf.worker.mjs';
import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { getDocument, VerbosityLevel, type PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import * as v from 'valibot';
import { failure, ProblemError } from '../../../errors';
import { packageRoot } from '../../../runtime';
import { cleanText } from '../clean-text';
import { Budget } from '../limits';
import { PageText } from './page-text';

export interface PdfPage {
  readonly number: number;
  readonly text: PageText;
  /** Comments, and what was typed into a form. */
  readonly annotations: readonly { readonly text: string; readonly isComment: boolean }[];
}

const FOLDERS: Readonly<Record<string, string>> = { cMapUrl: 'cmaps', standardFontDataUrl: 'standard_fonts' };

/** All that pdf.js can load: the character maps and fonts that the window's page has too. */
class ShippedFiles {
  async fetch({ kind, filename }: { readonly kind: string; readonly filename: string }): Promise<Uint8Array> {
    const folder = FOLDERS[kind];
    if (!folder) throw new Error(`Not needed for text: ${kind}`);
    return new Uint8Array(
      await readFile(join(packageRoot(), 'dist/renderer/pdf', folder, basename(filename))),
    );
  }
}

const Comment = v.object({
  subtype: v.pipe(v.string(), v.notValues(['Link', 'Popup', 'Widget'])),
  contentsObj: v.object({ str: v.string() }),
});
const Field = v.object({
  fieldType: v.picklist(['Tx', 'Ch']),
  fieldValue: v.union([v.string(), v.array(v.string())]),
  password: v.optional(v.literal(false)),
});

function annotationOf(annotation: unknown): PdfPage['annotations'] {
  if (v.is(Field, annotation))
    return [{ text: cleanText([annotation.fieldValue].flat().join(' ')), isComment: false }];
  return v.is(Comment, annotation) ? [{ text: cleanText(annotation.contentsObj.str), isComment: true }] : [];
}

async function readPage(page: PDFPageProxy): Promise<PdfPage> {
  const { items } = await page.getTextContent();
  const annotations = (await page.getAnnotations()).flatMap(annotationOf).filter(({ text }) => text.trim());
  page.cleanup();
  return { number: page.pageNumber, text: new PageText(items.filter((item) => 'str' in item)), annotations };
}

/** Shows `visit` each page that can be read, and resolves to whether all could. Run it on one of `DocumentThreads`. */
export async function readPdf(bytes: Uint8Array, visit: (page: PdfPage) => void): Promise<boolean> {
  const loading = getDocument({
    data: bytes,
    verbosity: VerbosityLevel.ERRORS,
    isEvalSupported: false,
    useWasm: false,
    useWorkerFetch: false,
    useSystemFonts: false,
    disableFontFace: true,
    BinaryDataFactory: ShippedFiles,
  });
  try {
    const document = await loading.promise;
    const budget = new Budget();
    let isWhole = true;
    for (let number = 1; number <= document.numPages; number++) {
      const page = await document
        .getPage(number)
        .then(readPage)
        .catch(() => undefined);
      budget.spend(page?.text.lineStarts.length ?? 1, page?.text.text.length ?? 0);
      if (page) visit(page);
      else isWhole = false;
    }
    return isWhole;
  } catch (error) {
    if (error instanceof ProblemError) throw error;
    throw failure(
      error instanceof Error && error.name === 'PasswordException' ? 'document-locked' : 'document-broken',
    );
  } finally {
    await loading.destroy();
  }
}
