// Turns a message's English source into the language in use. Each thread has its own, English at first.
import { IntlMessageFormat, type Formatters } from 'intl-messageformat';
import { languageFacts, type Language } from '../language';
import { printable } from '../printable';

export interface Translation {
  readonly language: Language;
  /** Decides how numbers and dates are written. It may be of a language that Valise does not speak. */
  readonly locale: string;
  /** ICU messages, by their English source. */
  readonly messages: Readonly<Record<string, string>>;
}

const LEFT_TO_RIGHT_MARK = '\u200e';
const LEFT_TO_RIGHT_ISOLATE = '\u2066';
const FIRST_STRONG_ISOLATE = '\u2068';
const END_OF_ISOLATE = '\u2069';

let current: Translation = { language: 'en', locale: 'en-US', messages: {} };
const refreshers: (() => void)[] = [];

export const translation = (): Translation => current;

export function setTranslation(next: Translation): void {
  current = next;
  for (const refresh of refreshers) refresh();
}

/** Makes a value on first use, and again after a change of language. */
/* @__NO_SIDE_EFFECTS__ */
export function perTranslation<Value>(make: (translation: Translation) => Value): () => Value {
  let made: { readonly madeFor: Translation; readonly value: Value } | undefined;
  return () => {
    if (made?.madeFor !== current) made = { madeFor: current, value: make(current) };
    return made.value;
  };
}

/** An object of texts that follows the language in use. Read its fields when they are needed. */
/* @__NO_SIDE_EFFECTS__ */
export function translated<Texts extends object>(define: () => Texts): Texts {
  const texts = define();
  refreshers.push(() => Object.assign(texts, define()));
  return texts;
}

// Making a formatter costs far more than using one, so all messages share them.
const formatting = perTranslation(({ language, locale }) => {
  // Its own would have ICU list all locales, which takes 50 ms or more, for a result that is not needed here.
  IntlMessageFormat.resolveLocale = () => undefined;
  const numbers = new Map<string, Intl.NumberFormat>();
  let plurals: Intl.PluralRules | undefined;
  const formatters: Formatters = {
    getNumberFormat(_locales, options) {
      const style = options?.style;
      const format = numbers.get(style ?? '') ?? new Intl.NumberFormat(locale, { style });
      numbers.set(style ?? '', format);
      return format;
    },
    getDateTimeFormat: (_locales, options) => new Intl.DateTimeFormat(locale, options),
    getPluralRules: () => (plurals ??= new Intl.PluralRules(language)),
  };
  return { formatters, parsed: new Map<string, IntlMessageFormat>() };
});

/** In a sentence that runs from the right, a name keeps its own direction and a path runs from the left. */
function embed(value: string): string {
  const text = printable(value);
  if (!languageFacts[current.language].isRightToLeft) return text;
  if (!/[/\\]/.test(value)) return FIRST_STRONG_ISOLATE + text + END_OF_ISOLATE;
  // Without a mark between them, two Arabic folders would swap places.
  return LEFT_TO_RIGHT_ISOLATE + text.replace(/[/\\]/g, `$&${LEFT_TO_RIGHT_MARK}`) + END_OF_ISOLATE;
}

/**
 * `source` is a literal ICU message, which `npm run messages` collects into the catalogues. Text among the
 * values is taken as untrusted, so a message is never a value of another.
 */
/* @__NO_SIDE_EFFECTS__ */
export function t(source: string, values?: Readonly<Record<string, string | number>>): string {
  const message = current.messages[source] ?? source;
  if (!values) return message;
  const { formatters, parsed } = formatting();
  const format =
    parsed.get(message) ??
    new IntlMessageFormat(message, current.language, undefined, { formatters, ignoreTag: true });
  parsed.set(message, format);
  const embedded = Object.entries(values).map(([name, value]): [string, string | number] => [
    name,
    typeof value === 'string' ? embed(value) : value,
  ]);
  return String(format.format<string>(Object.fromEntries(embedded)));
}
