import { commonText } from './common';
import { extractText } from './extract';
import { formatCount } from './format';

const { files, items, quoted } = commonText;

export const quickExtractText = {
  extracting: (name: string, position: number, count: number) =>
    extractText.extracting(name) + (count > 1 ? ` (${formatCount(position)} of ${formatCount(count)})` : ''),
  extracted: (name: string) => `Extracted ${quoted(name)}`,
  incomplete: (name: string, count: number) => `${quoted(name)} has errors; ${files(count)} came out intact`,
  leftOut: (name: string, count: number) => `Extracted ${quoted(name)}, leaving out ${items(count)}`,
  empty: (name: string) => `${quoted(name)} is empty, so nothing was extracted`,
};
