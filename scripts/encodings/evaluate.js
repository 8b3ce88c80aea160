// Measures guessEncoding on text that it was not trained on: node scripts/encodings/evaluate.js [tune] [--misses]
import { build } from 'esbuild';
import iconv from 'iconv-lite';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { root } from '../project.js';
import { messagesOf } from './catalogues.js';

const ARCHIVES = 500;
const WESTERN = 'de fr es pt it sv da fi';
const CENTRAL = 'pl cs hu sk hr';
// Encoding, the systems that write it, languages.
const CASES = [
  ['Shift_JIS', 'dos', 'ja'],
  ['EUC-JP', 'unix', 'ja'],
  ['GBK', 'dos unix', 'zh-Hans'],
  ['Big5', 'dos unix', 'zh-Hant'],
  ['CP949', 'dos unix', 'ko'],
  ['CP866', 'dos', 'ru bg'],
  ['KOI8-R', 'unix', 'ru'],
  ['windows-1251', 'windows unix', 'ru uk bg'],
  ['CP437', 'dos', 'de fr es sv'],
  ['CP850', 'dos', WESTERN],
  ['windows-1252', 'windows unix', WESTERN],
  ['UTF-8', 'dos unix', 'de fr pl ro vi ru el he ar th hi ja zh-Hans ko'],
  ['CP852', 'dos', CENTRAL],
  ['windows-1250', 'windows', CENTRAL],
  ['ISO-8859-2', 'unix', CENTRAL],
  ['CP857', 'dos', 'tr'],
  ['CP775', 'dos', 'lt lv'],
  ['CP737', 'dos', 'el'],
  ['windows-1253', 'windows', 'el'],
  ['CP862', 'dos', 'he'],
  ['CP720', 'dos', 'ar'],
  ['windows-1256', 'windows', 'ar'],
  ['windows-874', 'dos', 'th'],
  ['macintosh', 'mac', 'de fr'],
];

async function loadGuesser() {
  const outfile = join(root, 'node_modules/.cache/valise/guess.cjs');
  const entryPoints = [join(root, 'src/main/archive/encodings/guess.ts')];
  await build({ entryPoints, outfile, bundle: true, platform: 'node', packages: 'external' });
  return createRequire(import.meta.url)(outfile).guessEncoding;
}

/** Short names: one or two words, of at most six characters where a language has no spaces. */
function namesOf(language, encoding, part) {
  const phrase = /^(ja|zh)/.test(language)
    ? /[\p{L}\p{N}]{2,6}/gu
    : /[\p{L}\p{M}]{3,12}( [\p{L}\p{M}]{2,12})?/gu;
  const names = new Set(messagesOf(language, part).flatMap((message) => message.match(phrase) ?? []));
  return [...names]
    .filter(
      (name) => /\P{ASCII}/u.test(name) && iconv.decode(iconv.encode(name, encoding), encoding) === name,
    )
    .sort((a, b) => crc32(a) - crc32(b))
    .map((name) => `${name}.txt`);
}

const part = process.argv.includes('tune') ? 'tune' : 'evaluate';
const guessEncoding = await loadGuesser();

/** The share of archives of `size` names in which every name reads right. */
async function accuracy(encoding, makers, samples, size, withLocale) {
  let right = 0;
  for (let index = 0; index < ARCHIVES; index++) {
    const [language, all] = samples[index % samples.length];
    const names = Array.from({ length: size }, (_, at) => all[(index * size + at) % all.length]);
    const stored = names.map((name) => iconv.encode(name, encoding));
    const maker = makers[Math.floor(index / samples.length) % makers.length];
    const guess = await guessEncoding(stored, { maker, locale: withLocale ? language : 'en-US' });
    const read = stored.map((name) => iconv.decode(name, guess));
    if (read.join() === names.join()) right++;
    else if (process.argv.includes('--misses')) console.error(size, encoding, names, guess, read);
  }
  return `${((100 * right) / ARCHIVES).toFixed(1)}%`;
}

console.log(
  '| Encoding | 1 name | 2 names | 5 names | 1 name, own locale |\n| --- | --- | --- | --- | --- |',
);
for (const [encoding, makers, languages] of CASES) {
  const samples = languages.split(' ').map((language) => [language, namesOf(language, encoding, part)]);
  const cells = [encoding];
  for (const [size, withLocale] of [[1], [2], [5], [1, true]]) {
    cells.push(await accuracy(encoding, makers.split(' '), samples, size, withLocale));
  }
  console.log(`| ${cells.join(' | ')} |`);
}
