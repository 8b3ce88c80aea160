import { commonText } from './common';
import { extractText } from './extract';
import { formatCount } from './format';

const { archives } = commonText;

export const quickExtractText = {
  extracting: (name: string, position: number, count: number) =>
    extractText.extracting(name) + (count > 1 ? ` (${formatCount(position)} of ${formatCount(count)})` : ''),
  extractedAll: (count: number) => `Extracted ${archives(count)}`,
  extractedSome: (whole: number, count: number) =>
    `${formatCount(whole)} of ${archives(count)} extracted in full`,
  notStarted: 'The archives were not extracted',
};
