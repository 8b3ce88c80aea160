import {
  getDocument,
  GlobalWorkerOptions,
  PDFDataRangeTransport,
  type PDFDocumentProxy,
} from 'pdfjs-dist/legacy/build/pdf.mjs';
import { invoke } from '../../shell/ipc';

const RANGE_BYTES = 256 * 1024;
const MAX_READ_BYTES = 8 * 1024 * 1024;

const beside = (path: string): string => new URL(path, location.href).href;

GlobalWorkerOptions.workerSrc = beside('pdf.worker.js');

async function readRange(key: string, begin: number, end: number, signal: AbortSignal): Promise<Uint8Array> {
  const bytes = new Uint8Array(end - begin);
  for (let position = begin; position < end; position += MAX_READ_BYTES) {
    const length = Math.min(MAX_READ_BYTES, end - position);
    bytes.set(await invoke('preview:read', { key, position, length }, signal), position - begin);
  }
  return bytes;
}

/** Opens a previewed PDF until the signal aborts. Only the parts that are drawn are fetched, and no script runs. */
export function openPdf(key: string, size: number, signal: AbortSignal): Promise<PDFDocumentProxy> {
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
    loading.promise.then(resolve, reject);
  });
}
