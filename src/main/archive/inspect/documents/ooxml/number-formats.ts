import { format, getLocale, isDateFormat } from 'numfmt';
import { childOf, childrenOf, countOf, type Element } from '../tree';

const GENERAL = 'General';
const SHORT_DATE = 14;
const SHORT_DATE_AND_TIME = 22;
const DAY_MS = 86_400_000;
const SERIAL_OF_1970 = 25_569;
const DAYS_FROM_1900_TO_1904 = 1462;

/** The formats that a workbook may use without defining them. */
const BUILT_IN: Readonly<Record<number, string>> = {
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  12: '# ?/?',
  13: '# ??/??',
  15: 'd-mmm-yy',
  16: 'd-mmm',
  17: 'mmm-yy',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  20: 'h:mm',
  21: 'h:mm:ss',
  37: '#,##0 ;(#,##0)',
  38: '#,##0 ;(#,##0)',
  39: '#,##0.00;(#,##0.00)',
  40: '#,##0.00;(#,##0.00)',
  45: 'mm:ss',
  46: '[h]:mm:ss',
  47: 'mm:ss.0',
  48: '##0.0E+0',
};

/** These depend on which East Asian edition wrote them, and are all dates or times. */
const isEastAsianDate = (id: number): boolean => (id >= 27 && id <= 36) || (id >= 50 && id <= 58);

function shortDatePattern(locale: string): string {
  const parts = new Intl.DateTimeFormat(locale, { calendar: 'gregory' }).formatToParts(new Date(2001, 1, 3));
  const letters: Readonly<Record<string, string>> = { year: 'y', month: 'm', day: 'd' };
  return parts.map(({ type, value }) => letters[type]?.repeat(value.length) ?? `"${value}"`).join('');
}

/** Turns a workbook's numbers into what its cells show. */
export class NumberFormats {
  readonly #patterns: readonly string[];
  readonly #options: { readonly locale: string };
  readonly #startsIn1904: boolean;

  constructor(styles: Element | undefined, startsIn1904: boolean, wantedLocale: string | undefined) {
    const { locale } = new Intl.DateTimeFormat(wantedLocale).resolvedOptions();
    const date = shortDatePattern(locale);
    const defined = new Map(
      childrenOf(childOf(styles, 'x:numFmts')).map(({ attributes }) => [
        countOf(attributes.numFmtId, 0),
        attributes.formatCode,
      ]),
    );
    const builtIn = (id: number): string | undefined => {
      if (id === SHORT_DATE_AND_TIME) return `${date} h:mm`;
      return id === SHORT_DATE || isEastAsianDate(id) ? date : BUILT_IN[id];
    };
    this.#patterns = childrenOf(childOf(styles, 'x:cellXfs'), 'x:xf')
      .map(({ attributes }) => countOf(attributes.numFmtId, 0))
      .map((id) => defined.get(id) ?? builtIn(id) ?? GENERAL);
    this.#options = { locale: getLocale(locale) ? locale : 'en' };
    this.#startsIn1904 = startsIn1904;
  }

  number(value: number, style: number): string {
    const pattern = this.#patterns[style] ?? GENERAL;
    // A narrow column shortens a long number, but whoever looks for one types all its digits.
    if (pattern === GENERAL && Number.isSafeInteger(value)) return String(value);
    try {
      const isShifted = this.#startsIn1904 && isDateFormat(pattern) && /[dy]/i.test(pattern);
      return format(pattern, isShifted ? value + DAYS_FROM_1900_TO_1904 : value, this.#options).trim();
    } catch {
      return format(GENERAL, value, this.#options);
    }
  }

  /** Strict workbooks store dates as ISO 8601 text. */
  date(text: string, style: number): string {
    const moment = text.includes('-') ? text : `1899-12-30T${text.replace(/^T/, '')}`;
    const time = Date.parse(/T[\d:.]+$/.test(moment) ? `${moment}Z` : moment);
    if (Number.isNaN(time) || (this.#patterns[style] ?? GENERAL) === GENERAL) return text;
    const shift = this.#startsIn1904 && moment === text ? DAYS_FROM_1900_TO_1904 : 0;
    return this.number(time / DAY_MS + SERIAL_OF_1970 - shift, style);
  }
}
