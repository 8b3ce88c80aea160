import { t, translated } from './translate';

/** These go into the names of files, before the extension. */
export const nameTags = translated(() => ({
  /** Goes into a file's name: "photos (incomplete)". */
  incomplete: ` (${t('incomplete')})`,
  /** Goes into a file's name: "report (damaged).pdf". */
  damaged: ` (${t('damaged')})`,
  /** Goes into a file's name: "notes (edited).txt". */
  edited: ` (${t('edited')})`,
  /** Goes into the name of a folder that holds the files which a new archive replaced. */
  replaced: ` (${t('replaced')})`,
}));
