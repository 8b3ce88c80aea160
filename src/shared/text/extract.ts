import { commonText } from './common';
import { counted } from './format';

const { files, items, quoted } = commonText;

export const extractText = {
  extractAll: 'Extract All',
  extractSelected: 'Extract Selected',
  extractAllTo: (folder: string) => `Extract All to ${quoted(folder)}`,
  extractItemsTo: (count: number, folder: string) =>
    `Extract ${counted(count, 'Item', 'Items')} to ${quoted(folder)}`,
  extractTo: 'Extract To…',
  test: 'Test',
  extractToTitle: 'Extract To',
  extractButton: 'Extract',
  extracting: (name: string) => `Extracting ${quoted(name)}`,
  notExtracted: (name: string) => `${quoted(name)} was not extracted`,
  extracted: (count: number, folder: string) => `Extracted ${files(count)} to ${quoted(folder)}`,
  extractedItem: (name: string, folder: string) => `Extracted ${quoted(name)} to ${quoted(folder)}`,
  extractedIntoNew: (count: number, made: string, folder: string) =>
    `Extracted ${files(count)} to ${quoted(made)} in ${quoted(folder)}`,
  extractedPartly: (name: string, count: number, folder: string) =>
    `${quoted(name)} was only partly extracted: ${files(count)} went to ${quoted(folder)}`,
  extractedNothing: (name: string) => `Nothing was extracted from ${quoted(name)}`,
  empty: (name: string) => `${quoted(name)} is empty, so nothing was extracted`,
  leftOut: (summary: string, count: number) => `${summary}, leaving out ${items(count)}`,
  keepLinks: 'Keep Them',
  keepLinksAmongErrors: 'Keep the Links',
  keepingLinks: 'Creating links',
  linksKept: (count: number) => `Created ${counted(count, 'link', 'links')}`,
  linksNotKept: 'The links could not be created',
  keepDamaged: 'Keep Damaged Files',
  keepingDamaged: 'Reading damaged files',
  damagedKept: (count: number) =>
    `Kept what could be read of ${counted(count, 'damaged file', 'damaged files')}`,
  damagedNotKept: 'Nothing could be kept of the damaged files',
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
  failedTest: 'Failed the test',
  holdsFailures: 'Contains files that failed the test',
};

export const extractDialogText = {
  title: (archiveName: string) => `Extract from ${quoted(archiveName)}`,
  titleOfAll: (archiveName: string) => `Extract everything from ${quoted(archiveName)}`,
  what: 'What',
  selected: (count: number) => counted(count, 'selected item', 'selected items'),
  everything: 'Everything',
  where: 'Where',
  otherFolder: 'Other Folder…',
  inNewFolder: (name: string) => `Put in a folder named ${quoted(name)}`,
  keepFolders: 'Keep the archive’s folders',
  showResult: 'Show the files afterwards',
};
