import { afterEach, expect, test } from 'vitest';
import { LANGUAGES } from '../../../../src/shared/language';
import { explain } from '../../../../src/shared/problem';
import { commonText } from '../../../../src/shared/text/common';
import { formatDate, formatDuration, formatSize, gapAfter } from '../../../../src/shared/text/format';
import { jobText } from '../../../../src/shared/text/jobs';
import { problemText } from '../../../../src/shared/text/problems';
import { menuText, windowText } from '../../../../src/shared/text/window';
import { speak } from '../../../support/language';

afterEach(() => speak('en'));

test('Russian counts take their three forms', () => {
  speak('ru');
  expect([1, 2, 5, 11, 21, 22, 112].map(jobText.failures)).toEqual([
    '1 ошибка',
    '2 ошибки',
    '5 ошибок',
    '11 ошибок',
    '21 ошибка',
    '22 ошибки',
    '112 ошибок',
  ]);
});

test('Arabic counts take their forms, in the digits of the region', () => {
  speak('ar', 'ar-EG');
  expect([1, 2, 3, 11, 100, 103].map(jobText.failures)).toEqual([
    'خطأ واحد',
    'خطآن',
    '٣ أخطاء',
    '١١ خطأً',
    '١٠٠ خطأ',
    '١٠٣ أخطاء',
  ]);
});

test.each([
  ['en', ' '],
  ['ko', ' '],
  ['ja', ''],
  ['zh-Hant', ''],
])('in %s, a reason and its advice or cause are joined by “%s”', (language, gap) => {
  speak(language);
  const [reason, cause] = ['not-verified', 'in-use'].map((code) => explain({ code }).reason);
  expect(gapAfter(cause)).toBe(gap);
  expect(explain({ code: 'not-verified', cause: { code: 'in-use' } }).reason).toBe(reason + gap + cause);
});

test('words follow the language, and numbers the locale', () => {
  speak('en', 'it-IT');
  expect([jobText.failures(12_000), formatSize(1500), formatDuration(5)]).toEqual([
    '12.000 errors',
    '1,5 kB',
    '5 seconds',
  ]);
  speak('de');
  expect(formatDate(new Date(2026, 2, 4, 17, 5).getTime())).toBe('04.03.2026, 17:05');
});

test('texts that were made before a change of language follow it', () => {
  speak('de');
  expect(commonText.cancel).toBe('Abbrechen');
  speak('en');
  expect(commonText.cancel).toBe('Cancel');
});

test('a name stays text, and in Arabic keeps its own direction', () => {
  const name = "{name} # '<b>\u202e\n";
  expect(windowText.opening(name)).toBe("Opening “{name} # '<b>\\u202e\\n”…");
  speak('ar');
  expect(windowText.opening('a\u2069.zip')).toContain('\u2068a\\u2069.zip\u2069');
  expect(explain({ code: 'result-kept', detail: '/أ/ب' }).reason).toContain('\u2066/\u200eأ/\u200eب\u2069');
});

test('a problem’s values and cause are worded in the language that shows it', () => {
  const problem = {
    code: 'not-verified',
    cause: { code: 'damaged-tail', path: 'a', detail: '1500' },
  } as const;
  expect(explain(problem).reason).toMatch(/discarded\. a: The last 1\.5 kB/);
  speak('ru');
  expect(explain(problem).reason).toMatch(/^[^a-z]+ a: [^a-z]+1,5\sкБ[^a-z]+$/);
});

test.each(LANGUAGES)('in %s every problem has words, and every menu its own key', (language) => {
  speak(language);
  for (const code of Object.keys(problemText))
    expect(explain({ code, detail: '3' }).reason, code).toMatch(/^[^{}]+$/);
  const keys = Object.values(menuText).flatMap(
    (label) => /&(.)/.exec(String(label))?.[1].toLowerCase() ?? [],
  );
  expect(new Set(keys).size).toBe(6);
});
