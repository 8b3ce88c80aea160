import { commonText } from './common';

const { files, quoted } = commonText;

export const extractText = {
  extractAll: 'Extract All',
  extractSelected: 'Extract Selected',
  extractTo: 'Extract To…',
  test: 'Test',
  extractToTitle: 'Extract To',
  extractButton: 'Extract',
  extracting: (name: string) => `Extracting ${quoted(name)}`,
  notExtracted: (name: string) => `${quoted(name)} was not extracted`,
  extracted: (count: number, folder: string) => `Extracted ${files(count)} to ${quoted(folder)}`,
  extractedPartly: (count: number, folder: string) =>
    `Extraction is incomplete: ${files(count)} went to ${quoted(folder)}`,
  /** These two go into the names of files. */
  incompleteName: (folder: string) => `${folder} (incomplete)`,
  damagedTag: ' (damaged)',
  readOnlyFolder: (folder: string) => `Valise cannot write to ${quoted(folder)}`,
  readOnlyFolderMessage: 'You can extract to another folder instead.',
  chooseFolder: 'Choose Folder…',
  testing: (name: string) => `Testing ${quoted(name)}`,
  notTested: (name: string) => `${quoted(name)} could not be tested`,
  tested: (count: number) => `No errors found in ${files(count)}`,
  testedBadly: (count: number) => `The test found errors; ${files(count)} passed`,
};
