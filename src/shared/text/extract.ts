import { t, translated } from './translate';

export const extractText = translated(() => ({
  extractAll: t('Extract All'),
  extractSelected: t('Extract Selected'),
  extractAllTo: (folder: string) => t('Extract All to “{folder}”', { folder }),
  extractItemsTo: (count: number, folder: string) =>
    t('Extract {count, plural, one {# Item} other {# Items}} to “{folder}”', { count, folder }),
  extractTo: t('Extract To…'),
  test: t('Test'),
  extractToTitle: t('Extract To'),
  extractButton: t('Extract'),
  extracting: (name: string) => t('Extracting “{name}”', { name }),
  notExtracted: (name: string) => t('“{name}” was not extracted', { name }),
  extracted: (count: number, folder: string, leftOut: number) =>
    leftOut === 0
      ? t('Extracted {count, plural, one {# file} other {# files}} to “{folder}”', { count, folder })
      : t(
          'Extracted {count, plural, one {# file} other {# files}} to “{folder}”, leaving out {leftOut, plural, one {# item} other {# items}}',
          { count, folder, leftOut },
        ),
  extractedItem: (name: string, folder: string, leftOut: number) =>
    leftOut === 0
      ? t('Extracted “{name}” to “{folder}”', { name, folder })
      : t('Extracted “{name}” to “{folder}”, leaving out {leftOut, plural, one {# item} other {# items}}', {
          name,
          folder,
          leftOut,
        }),
  extractedIntoNew: (count: number, folder: string, parent: string, leftOut: number) =>
    leftOut === 0
      ? t('Extracted {count, plural, one {# file} other {# files}} to “{folder}” in “{parent}”', {
          count,
          folder,
          parent,
        })
      : t(
          'Extracted {count, plural, one {# file} other {# files}} to “{folder}” in “{parent}”, leaving out {leftOut, plural, one {# item} other {# items}}',
          { count, folder, parent, leftOut },
        ),
  extractedPartly: (name: string, count: number, folder: string) =>
    t(
      '“{name}” was only partly extracted: {count, plural, one {# file} other {# files}} went to “{folder}”',
      { name, count, folder },
    ),
  extractedNothing: (name: string) => t('Nothing was extracted from “{name}”', { name }),
  empty: (name: string) => t('“{name}” is empty, so nothing was extracted', { name }),
  keepLinks: t('Keep Them'),
  keepLinksAmongErrors: t('Keep the Links'),
  keepingLinks: t('Creating links'),
  linksKept: (count: number) => t('Created {count, plural, one {# link} other {# links}}', { count }),
  linksNotKept: t('The links could not be created'),
  keepDamaged: t('Keep Damaged Files'),
  keepingDamaged: t('Reading damaged files'),
  damagedKept: (count: number) =>
    t('Kept what could be read of {count, plural, one {# damaged file} other {# damaged files}}', { count }),
  damagedNotKept: t('Nothing could be kept of the damaged files'),
  readOnlyFolder: (folder: string) => t('Valise cannot write to “{folder}”', { folder }),
  readOnlyFolderMessage: t('You can extract to another folder instead.'),
  chooseFolder: t('Choose Folder…'),
  testing: (name: string) => t('Testing “{name}”', { name }),
  notTested: (name: string) => t('“{name}” could not be tested', { name }),
  tested: (count: number) => t('No errors found in {count, plural, one {# file} other {# files}}', { count }),
  testedBadly: (count: number) =>
    t('The test found errors; {count, plural, one {# file} other {# files}} passed', { count }),
  failedTest: t('Failed the test'),
  holdsFailures: t('Contains files that failed the test'),
}));

export const extractDialogText = translated(() => ({
  title: (name: string) => t('Extract from “{name}”', { name }),
  titleOfAll: (name: string) => t('Extract everything from “{name}”', { name }),
  what: t('What'),
  selected: (count: number) =>
    t('{count, plural, one {# selected item} other {# selected items}}', { count }),
  everything: t('Everything'),
  where: t('Where'),
  otherFolder: t('Other Folder…'),
  inNewFolder: (name: string) => t('Put in a folder named “{name}”', { name }),
  keepFolders: t('Keep the archive’s folders'),
  showResult: t('Show the files afterwards'),
}));
