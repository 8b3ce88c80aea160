// The catalogues: one gettext PO file for each language, whose messages are in ICU syntax.
import { transformSync } from 'esbuild';
import { po } from 'gettext-parser';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../project.js';

const { code } = transformSync(readFileSync(join(root, 'src/shared/language.ts')), { loader: 'ts' });
export const { LANGUAGES, languageFacts } = await import(`data:text/javascript,${encodeURIComponent(code)}`);

export const translatedLanguages = LANGUAGES.filter((language) => language !== 'en');

/** Without a language, the template that a translator's tool starts a new catalogue from. */
export const catalogueFile = (language) =>
  `src/shared/text/translations/${language ? `${language}.po` : 'valise.pot'}`;

/** Its entries by their English source. The header is the entry of the empty one. */
export function readCatalogue(language) {
  const path = join(root, catalogueFile(language));
  return existsSync(path) ? po.parse(readFileSync(path)).translations[''] : {};
}

/** A translator marks as fuzzy what is not ready for use. */
export const translationOf = (entry) =>
  /\bfuzzy\b/.test(entry?.comments?.flag) ? '' : (entry?.msgstr[0] ?? '');

const unique = (values) => [...new Set(values)].join('\n');

function headerNote(language) {
  if (!language) return 'The messages of Valise, in ICU syntax. See docs/languages.md.';
  return (
    `Valise in ${new Intl.DisplayNames('en', { type: 'language' }).of(language)}.\n` +
    'See docs/languages.md for how to correct it.'
  );
}

/** The text of a catalogue that has exactly the messages of `calls`, with the translations of `old`. */
export function catalogueText(language, calls, old) {
  const entries = { '': { msgid: '', comments: old['']?.comments ?? { translator: headerNote(language) } } };
  for (const { source } of calls) {
    const uses = calls.filter((call) => call.source === source);
    entries[source] ??= {
      msgid: source,
      msgstr: old[source]?.msgstr ?? [''],
      comments: {
        ...old[source]?.comments,
        extracted: unique(uses.map(({ key, comment }) => (comment ? `${key}: ${comment}` : key))),
        reference: unique(uses.map(({ file }) => file)),
      },
    };
  }
  const headers = {
    'Project-Id-Version': 'Valise',
    ...(language && { Language: language.replace('-', '_') }),
    'MIME-Version': '1.0',
    'Content-Type': 'text/plain; charset=utf-8',
    'Content-Transfer-Encoding': '8bit',
  };
  return po
    .compile({ charset: 'utf-8', headers, translations: { '': entries } }, { foldLength: 0 })
    .toString();
}
