import { failure } from '../../errors';
import { serveTasks } from '../../io/worker-pool';
import { readPdf } from '../documents/pdf/read-pdf';
import { pdfSearchWorker } from './document-matcher';
import { PdfFinder } from './find-in-pdf';

serveTasks(pdfSearchWorker, async ({ bytes, query }) => {
  const finder = new PdfFinder(query);
  const isWhole = await readPdf(bytes, (page) => finder.addPage(page));
  if (finder.lines === 0) throw failure(isWhole ? 'document-no-text' : 'document-broken');
  return { matches: finder.matches, isWhole };
});
