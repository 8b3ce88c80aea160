// The catalogues as the app loads them.
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { languageFacts, readCatalogue, translatedLanguages, translationOf } from '../messages/catalogues.js';
import { root } from '../project.js';

const catalogues = translatedLanguages.map((language) => [language, Object.values(readCatalogue(language))]);

/** What is not translated is left out, and so shows in English. */
const messagesOf = (entries) =>
  Object.fromEntries(
    entries.map((entry) => [entry.msgid, translationOf(entry)]).filter((pair) => pair.every(Boolean)),
  );

const isForDesktop = ({ comments }) => comments?.reference?.includes('text/desktop.ts');

/** For the main process, and for the entries of file managers, which hold every language. */
export async function writeTranslations() {
  const folder = join(root, 'dist/translations');
  const write = (name, contents) => writeFile(join(folder, `${name}.json`), JSON.stringify(contents));
  const desktop = catalogues.map(([language, entries]) => [
    language,
    messagesOf(entries.filter(isForDesktop)),
  ]);
  await mkdir(folder, { recursive: true });
  await Promise.all([
    write('desktop', Object.fromEntries(desktop)),
    ...catalogues.map(([language, entries]) => write(language, messagesOf(entries))),
  ]);
}

/** The page in each language, by file name. Its messages are inside, so it waits for no other file. */
export const translatedPages = (html) =>
  catalogues.map(([language, entries]) => {
    const json = JSON.stringify(messagesOf(entries)).replaceAll('<', '\\u003c');
    const direction = languageFacts[language].isRightToLeft ? 'rtl' : 'ltr';
    return [
      `index.${language}.html`,
      html
        .replace('<html lang="en">', `<html lang="${language}" dir="${direction}">`)
        .replace('</head>', () => `<script type="application/json" id="messages">${json}</script></head>`),
    ];
  });
