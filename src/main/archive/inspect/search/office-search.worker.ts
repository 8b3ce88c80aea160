import { failure } from '../../errors';
import { serveTasks } from '../../io/worker-pool';
import { readOffice } from '../documents/read-office';
import { officeSearchWorker } from './document-matcher';
import { compileDocumentPattern } from './document-pattern';
import { findInOffice } from './find-in-office';

serveTasks(officeSearchWorker, async ({ query, ...file }) => {
  const { document, hasPictures } = await readOffice(file);
  const { matches, lines } = findInOffice(document, compileDocumentPattern(query));
  if (lines === 0 && hasPictures) throw failure('document-no-text');
  return { matches, isWhole: true };
});
