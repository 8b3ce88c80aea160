// Rebuilds letter-costs.json, the statistics behind guessing an encoding: node scripts/encodings/train.js
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../project.js';
import { messagesOf } from './catalogues.js';

const LATIN = 'en de fr es pt it nl ca sv da fi is et pl cs sk hu hr sl ro tr lt lv'.split(' ');
const OTHER_ALPHABETS = 'ru uk bg sr el he ar th'.split(' ');
const EAST_ASIAN = 'ja zh-Hans zh-Hant ko'.split(' ');
const EDGE = '_';

const bits = (count, total) => Math.round(-Math.log2(count / total));
const sum = (counts) => [...counts.values()].reduce((a, b) => a + b, 0);
const add = (counts, key, amount) => counts.set(key, (counts.get(key) ?? 0) + amount);

/** A word weighs the root of its count, so that a program's jargon does not drown the language. */
function weighWords(language) {
  const word = LATIN.includes(language) ? /\p{sc=Latin}{2,}/gu : /(?:(?!\p{sc=Latin})[\p{L}\p{M}])+/gu;
  const counts = new Map();
  for (const message of messagesOf(language, 'train')) {
    // Japanese names are mostly nouns, without the hiragana that sentences are full of.
    if (language === 'ja') for (const noun of message.match(/\p{sc=Han}{2,}/gu) ?? []) add(counts, noun, 4);
    for (const [found] of message.matchAll(word)) add(counts, found.replaceAll('İ', 'i').toLowerCase(), 1);
  }
  // Only words with a letter beyond ASCII are ever scored; plain ones still teach the spelling.
  const share = (text) => (language === 'en' || /\P{ASCII}/u.test(text) ? 1 : 0.15);
  return [...counts].map(([text, count]) => [text, Math.sqrt(count) * share(text)]);
}

/** Letters grouped by cost, as in "3en 4rs". */
function formatCosts(counts, total, keep) {
  const groups = [];
  for (const [letter, count] of [...counts].sort((a, b) => b[1] - a[1])) {
    const cost = bits(count, total);
    if (keep(cost, letter, count)) groups[cost] = (groups[cost] ?? cost) + letter;
  }
  return groups.filter(Boolean).join(' ');
}

function train(language) {
  const letters = new Map();
  const pairs = new Map();
  for (const [word, weight] of weighWords(language)) {
    let previous = EDGE;
    for (const letter of word + EDGE) {
      add(letters, letter, weight);
      if (!pairs.has(previous)) pairs.set(previous, new Map());
      add(pairs.get(previous), letter, weight);
      previous = letter;
    }
  }

  const total = sum(letters);
  const isLarge = EAST_ASIAN.includes(language);
  const alone = (letter) => bits(letters.get(letter), total);
  const keepPair = isLarge
    ? (cost, letter, count) => cost <= 7 && cost < alone(letter) - 1 && count >= 8
    : (cost, _, count) => cost <= 9 && count >= 2;
  const rows = [...pairs]
    .filter(([letter]) => alone(letter) <= (isLarge ? 9 : 11))
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([letter, next]) => [letter, formatCosts(next, sum(next), keepPair)])
    .filter(([, costs]) => costs);
  return { '': formatCosts(letters, total, (cost) => cost <= 13), ...Object.fromEntries(rows) };
}

const languages = [...LATIN, ...OTHER_ALPHABETS, ...EAST_ASIAN];
const costs = Object.fromEntries(languages.map((language) => [language, train(language)]));
writeFileSync(
  join(root, 'src/main/archive/encodings/letter-costs.json'),
  `${JSON.stringify(costs, null, 2)}\n`,
);
