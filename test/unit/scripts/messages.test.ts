import { ESLint } from 'eslint';
import ts from 'typescript-eslint';
import { describe, expect, test } from 'vitest';
import { callFaults, catalogueFaults, translationFaults } from '../../../scripts/messages/check.js';
import { callsIn } from '../../../scripts/messages/sources.js';
import { uncataloguedText } from '../../../scripts/messages/uncatalogued-text.js';

const FILES = '{count, plural, one {# file} other {# files}}';

test.each([
  ["t('Open “{name}”', { name })", []],
  ["t('Open “{name}”', { path })", ['its placeholders are name, but its values are path']],
  ["t('Open “{name}”')", ['its placeholders are name, but its values are none']],
  ["t('Open {name', { name })", [expect.stringContaining('not valid ICU')]],
  ['t(`Open ${name}`)', ['the message is not a literal']],
])('the call %s', (code, faults) => {
  expect(callsIn('a.ts', code).flatMap(callFaults)).toEqual(faults);
});

test.each([
  ['de', 'Open “{name}”', '„{name}“ öffnen', undefined],
  ['de', 'Open “{name}”', '„{Name}“ öffnen', 'its placeholders are {Name}, not {name}'],
  ['de', 'Open “{name}”', 'Öffnen', 'its placeholders are none'],
  ['fr', 'Open {name}', "Ouvrir l'{name}", 'its placeholders are none'],
  ['de', '{count, number} more', '{count} weitere', 'not {count, number}'],
  ['de', '&File', 'Datei', 'has "&"'],
  ['ja', FILES, '{count, number} 個のファイル', undefined],
  ['ja', FILES, '{count, plural, one {# 個} other {# 個}}', 'no form "one"'],
  ['ru', FILES, '{count, plural, one {# файл} other {# файлов}}', 'lacks the form "few"'],
  [
    'ru',
    FILES,
    '{count, plural, one {файл} few {# файла} many {# файлов} other {# файла}}',
    'does not show which',
  ],
  [
    'ar',
    FILES,
    '{count, plural, one {ملف} few {# ملفات} many {# ملفًا} other {# ملف}}',
    'lacks the form "two"',
  ],
])('in %s, %s as %s', (language, source, translation, fault) => {
  const faults = translationFaults(language, source, translation).join('\n');
  if (fault) expect(faults).toContain(fault);
  else expect(faults).toBe('');
});

test('a missing, a fuzzy and a stale message are faults', () => {
  const catalogue = {
    Open: { msgstr: ['Öffnen'] },
    Close: { msgstr: ['Nahe'], comments: { flag: 'fuzzy' } },
    Gone: { msgstr: ['Weg'] },
  };
  expect(catalogueFaults('de', new Set(['Open', 'Close', 'New']), catalogue)).toEqual([
    '"Gone": the app no longer has this message',
    '"Close": it is not translated',
    '"New": it is not translated',
  ]);
});

describe('the linter', () => {
  const linter = new ESLint({
    overrideConfigFile: true,
    overrideConfig: {
      files: ['*.tsx'],
      languageOptions: { parser: ts.parser },
      rules: { 'no-restricted-syntax': ['error', ...uncataloguedText] },
    },
  });
  const complaints = async (code: string) =>
    (await linter.lintText(code, { filePath: 'a.tsx' }))[0].messages.map(({ ruleId }) => ruleId);

  test.each([
    '<p>Nothing here</p>',
    "<p>{isEmpty ? 'Nothing' : count}</p>",
    '<p>{`${count} files`}</p>',
    '<input placeholder="Find" />',
    "<Button aria-label={isOpen && 'Close'} />",
    "board.confirm({ title: 'Delete it?' })",
    "import { t } from '../shared/text/translate'",
  ])('refuses %s', async (code) => {
    expect(await complaints(code)).toEqual(['no-restricted-syntax']);
  });

  test('allows catalogued text, signs and class names', async () => {
    const code = `<p className="muted" title={kind === 'file' ? text.file : text.folder}>{a}: {' · '}</p>`;
    expect(await complaints(code)).toEqual([]);
  });
});
