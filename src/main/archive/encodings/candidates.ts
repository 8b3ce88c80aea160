import { UTF_8 } from './encodings';
import type { LanguageId } from './language';

export type Maker = 'dos' | 'windows' | 'unix' | 'mac';

export interface EncodingHints {
  /** The system that wrote the bytes. Zips from Windows say `dos`, and use its code pages. */
  readonly maker?: Maker | undefined;
  /** Such as `ja-JP` or `ru_RU.UTF-8`. */
  readonly locale?: string | undefined;
  /** `text` is the contents of a file, for which Windows has always used its own code pages. */
  readonly kind?: 'names' | 'text' | undefined;
}

/** The kind of system on which an encoding is usual. East Asian ones are usual on all. */
type UsedOn = Maker | 'everywhere';

export interface Candidate {
  readonly encoding: string;
  readonly usedOn: UsedOn;
  /** In bits, like every cost: how seldom it is met. */
  readonly rarity: number;
  readonly languages: readonly LanguageId[];
}

const WESTERN: readonly LanguageId[] = [
  'en',
  'de',
  'fr',
  'es',
  'pt',
  'it',
  'nl',
  'ca',
  'sv',
  'da',
  'fi',
  'is',
  'et',
];
const CENTRAL: readonly LanguageId[] = ['pl', 'cs', 'sk', 'hu', 'hr', 'sl', 'ro'];
const CYRILLIC: readonly LanguageId[] = ['ru', 'uk', 'bg', 'sr'];
const BALTIC: readonly LanguageId[] = ['lt', 'lv', 'et'];

const candidate = (
  encoding: string,
  usedOn: UsedOn,
  rarity: number,
  languages: readonly LanguageId[],
): Candidate => ({ encoding, usedOn, rarity, languages });

const LEGACY: readonly Candidate[] = [
  candidate('Shift_JIS', 'everywhere', 0, ['ja']),
  candidate('EUC-JP', 'unix', 1, ['ja']),
  candidate('GBK', 'everywhere', 0, ['zh-Hans']),
  candidate('GBK', 'everywhere', 6, ['zh-Hant', 'ja']),
  candidate('Big5', 'everywhere', 1, ['zh-Hant']),
  candidate('CP949', 'everywhere', 1, ['ko']),
  candidate('CP866', 'dos', 0, ['ru', 'uk', 'bg']),
  candidate('windows-1251', 'windows', 0, CYRILLIC),
  candidate('KOI8-R', 'unix', 1, ['ru']),
  candidate('KOI8-U', 'unix', 5, ['uk']),
  candidate('CP437', 'dos', 0, ['en', 'de', 'fr', 'es', 'it', 'nl', 'sv', 'fi']),
  candidate('CP850', 'dos', 0.5, WESTERN),
  candidate('windows-1252', 'windows', -1, WESTERN),
  candidate('macintosh', 'mac', 1, WESTERN),
  candidate('CP852', 'dos', 3, CENTRAL),
  candidate('windows-1250', 'windows', 3, CENTRAL),
  candidate('ISO-8859-2', 'unix', 4, CENTRAL),
  candidate('CP775', 'dos', 7, BALTIC),
  candidate('windows-1257', 'windows', 7, BALTIC),
  candidate('CP857', 'dos', 4, ['tr']),
  candidate('windows-1254', 'windows', 4, ['tr']),
  candidate('CP737', 'dos', 5, ['el']),
  candidate('windows-1253', 'windows', 5, ['el']),
  candidate('ISO-8859-7', 'unix', 6, ['el']),
  candidate('CP862', 'dos', 6, ['he']),
  candidate('windows-1255', 'windows', 6, ['he']),
  candidate('CP720', 'dos', 6, ['ar']),
  candidate('windows-1256', 'windows', 6, ['ar']),
  candidate('windows-874', 'everywhere', 6, ['th']),
];

export const CANDIDATES: readonly Candidate[] = [
  candidate(UTF_8, 'everywhere', -4, [...new Set(LEGACY.flatMap(({ languages }) => languages))]),
  ...LEGACY,
];

/** The cost in bits, by where the bytes came from and then by the system on which the encoding is usual. */
const FOREIGN_SYSTEM_COST: Readonly<Record<Maker | 'text' | 'unknown', Readonly<Record<Maker, number>>>> = {
  dos: { dos: 0, windows: 3, unix: 6, mac: 9 },
  windows: { dos: 0, windows: 0.5, unix: 6, mac: 9 },
  unix: { dos: 3, windows: 0, unix: 0, mac: 7 },
  mac: { dos: 4, windows: 3, unix: 4, mac: 0 },
  text: { dos: 6, windows: 0, unix: 2, mac: 7 },
  unknown: { dos: 0, windows: 0, unix: 1, mac: 7 },
};

/** The cost of a candidate before any byte is seen. */
export function priorCost({ usedOn, rarity }: Candidate, { maker, kind }: EncodingHints): number {
  const source = kind === 'text' ? kind : (maker ?? 'unknown');
  return rarity + (usedOn === 'everywhere' ? 0 : FOREIGN_SYSTEM_COST[source][usedOn]);
}

const NEAREST_LANGUAGE: Readonly<Record<string, LanguageId>> = {
  nb: 'da',
  nn: 'da',
  no: 'da',
  be: 'ru',
  mk: 'sr',
  bs: 'hr',
  fa: 'ar',
  gl: 'es',
};

/** The language that a locale hints at. English is the default of too many systems to be a hint. */
export function hintedLanguage(locale: string = ''): string | undefined {
  const [language = '', ...rest] = locale.toLowerCase().split(/[-_.@]/);
  if (language === 'en') return undefined;
  if (language !== 'zh') return NEAREST_LANGUAGE[language] ?? language;
  return ['hant', 'tw', 'hk', 'mo'].includes(rest[0] ?? '') ? 'zh-Hant' : 'zh-Hans';
}
