import {
  getDocument,
  GlobalWorkerOptions,
  PDFDataRangeTransport,
  type PDFDocumentProxy,
} from 'pdfjs-dist/legacy/build/pdf.mjs';
import { readRange } from './read-range';

const RANGE_BYTES = 256 * 1024;

const beside = (path: string): string => new URL(path, location.href).href;

GlobalWorkerOptions.workerSrc = beside('pdf.worker.js');

/** Opens a previewed PDF until the signal aborts. Only the parts that are drawn are fetched, and no script runs. */
export function openPdf(
  key: string,
  size: number,
  signal: AbortSignal,
): Promise<PDFDocumentProxy | 'locked'> {
  return new Promise((resolve, reject) => {
    const range = new PDFDataRangeTransport(size, null);
    range.requestDataRange = (begin, end) =>
      void readRange(key, begin, end, signal).then((bytes) => range.onDataRange(begin, bytes), reject);
    const loading = getDocument({
      range,
      rangeChunkSize: RANGE_BYTES,
      disableAutoFetch: true,
      disableStream: true,
      isEvalSupported: false,
      cMapUrl: beside('pdf/cmaps/'),
      standardFontDataUrl: beside('pdf/standard_fonts/'),
      wasmUrl: beside('pdf/wasm/'),
    });
    signal.addEventListener('abort', () => void loading.destroy());
    loading.onPassword = () => resolve('locked');
    loading.promise.then(resolve, reject);
  });
}
