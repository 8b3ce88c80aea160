import { commonText } from './common';
import { counted, formatCount } from './format';

const { files, quoted } = commonText;

const lines = (count: number): string => counted(count, 'line', 'lines');

export const searchText = {
  command: 'Search in Contents',
  field: 'Text to find',
  placeholder: 'Find text in every file, nested archives included',
  matchCase: 'Match case',
  regex: 'Regular expression',
  start: 'Search',
  stop: 'Stop',
  close: 'Close the search',
  results: 'Matches',
  hint: 'Type what to find, then press Enter',
  noMatches: (text: string) => `No file contains ${quoted(text)}`,
  searching: 'Searching…',
  found: (lineCount: number, fileCount: number) => `${lines(lineCount)} in ${files(fileCount)}`,
  searched: (count: number) => `${files(count)} searched`,
  stopped: 'Stopped',
  stoppedAtLimit: 'Limit reached; there may be more matches',
  skipped: (count: number) => `${formatCount(count)} skipped`,
};
