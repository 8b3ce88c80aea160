import Papa, { type ParseResult } from 'papaparse';
import type { TextRange } from '../../../../shared/document';
import { betweenFences, withFences } from '../../../../shared/match-fences';

type Fields = readonly string[];

export interface CsvMatch extends TextRange {
  readonly record: number;
  readonly field: number;
}

export interface Csv {
  readonly records: readonly Fields[];
  /** The records before this are a title and the like. */
  readonly tableStart: number;
  /** The table's first record names its columns. */
  readonly hasHeader: boolean;
  /** Unset if the match is not within one field. */
  readonly match: CsvMatch | undefined;
}

interface CsvOptions {
  /** The text ends in the middle of the file, and so perhaps of a record. */
  readonly truncated?: boolean;
  readonly mark?: TextRange | undefined;
}

/** Of two that fit equally well the earlier wins, because commas are also in numbers and sentences. */
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_LENGTH = 64 * 1024;
const SAMPLE_RECORDS = 200;
const MOST_TITLE_RECORDS = 30;
/** Excel's way of naming the delimiter. */
const DECLARATION = /^"?sep=(.)"?[,;\t]*\n/i;
const DECIMAL_COMMA = /^[-+−]?[\d.]*(,\d*)?$/;
/** Also amounts, percentages, dates and times. */
const NUMBER = /^[-+−(]?\p{Sc}?\s?[-+−]?[.,]?\d[\d\s.,'’:/-]*(e[-+]?\d+)?\s?[%\p{Sc}]?\)?$/iu;
const LONGEST_NUMBER = 40;

export const isNumeric = (text: string): boolean => text.length <= LONGEST_NUMBER && NUMBER.test(text.trim());

const countFilled = (fields: Fields): number => fields.filter((field) => field.trim() !== '').length;

const parse = (text: string, delimiter: string, preview: number = 0): ParseResult =>
  Papa.parse(text, { delimiter, newline: '\n', skipEmptyLines: true, preview });

function commonest(counts: readonly number[]): number {
  const often = (count: number): number => counts.filter((other) => other === count).length;
  return [...new Set(counts)].sort((a, b) => often(b) - often(a) || b - a)[0] ?? 0;
}

/** From 0 to 1: how many records this delimiter divides, and how evenly. */
function fitOf(sample: string, delimiter: string): number {
  const { data, errors } = parse(sample, delimiter, SAMPLE_RECORDS);
  const divided = data.map(({ length }) => length).filter((length) => length > 1);
  const usual = commonest(divided);
  const even = divided.filter((length) => length === usual).length;
  const strayQuotes = errors.filter(({ code }) => code === 'InvalidQuotes').length;
  return (divided.length + even) / 2 / (Math.max(1, data.length) + strayQuotes);
}

/** Papa Parse's own guess goes by the first ten lines, and a title or decimal commas mislead it. */
function guessDelimiter(text: string): string {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const [first = '', ...rest] = sample.split('\n', SAMPLE_RECORDS);
  const isOneColumnOfNumbers = !/[,;\t|]/.test(first) && rest.every((line) => DECIMAL_COMMA.test(line));
  if (isOneColumnOfNumbers) return ';';
  const fits = DELIMITERS.map((delimiter) => fitOf(sample, delimiter));
  return DELIMITERS[fits.indexOf(Math.max(...fits))] ?? ',';
}

/** The first record that is nearly as full as those of the table. A spreadsheet pads a title with empty fields. */
function findTableStart(records: readonly Fields[]): number {
  const filled = records.slice(0, SAMPLE_RECORDS).map(countFilled);
  const usual = commonest(filled.filter((count) => count > 1));
  const start = filled.findIndex((count) => count > usual * 0.6);
  // Above two columns, a record with one empty field is a header whose corner is blank.
  const isCorner = start === 1 && usual === 2 && records[0]?.length === 2 && records[0][0] === '';
  return start < 0 || start > MOST_TITLE_RECORDS || isCorner ? 0 : start;
}

function isHeader(first: Fields | undefined, next: Fields | undefined): boolean {
  if (!first || !next) return false;
  const isYear = (field: string): boolean => /^(19|20)\d\d$/.test(field);
  const numbers = first.filter(isNumeric);
  return numbers.length === 0 || (numbers.length > 1 && numbers.every(isYear));
}

function locate(
  source: string,
  delimiter: string,
  fields: Fields,
  mark: TextRange,
): Omit<CsvMatch, 'record'> | undefined {
  const fenced = parse(withFences(source, mark), delimiter).data[0] ?? [];
  const field = fenced.findIndex((text, at) => text !== fields[at]);
  const range = betweenFences(fenced[field] ?? '', fields[field] ?? '');
  return range && { ...range, field };
}

/** Reads delimited text whose lines end in `\n`. */
export function parseCsv(text: string, { truncated = false, mark }: CsvOptions = {}): Csv {
  const [declaration = '', declared] = DECLARATION.exec(text) ?? [];
  const body = text.slice(declaration.length);
  const delimiter = declared && declared !== '"' ? declared : guessDelimiter(body);
  const records: Fields[] = [];
  let match: CsvMatch | undefined;
  let start = declaration.length;
  Papa.parse(body, {
    delimiter,
    newline: '\n',
    step({ data: fields, meta }) {
      const end = declaration.length + meta.cursor;
      const isCutOff = truncated && end >= text.length && records.length > 0;
      if (!isCutOff && (fields.length > 1 || fields[0])) {
        if (mark && mark.from >= start && mark.from < end) {
          const within = { from: mark.from - start, to: mark.to - start };
          const found = locate(text.slice(start, end), delimiter, fields, within);
          match = found && { ...found, record: records.length };
        }
        records.push(fields);
      }
      start = end;
    },
  });
  const tableStart = findTableStart(records);
  return { records, tableStart, hasHeader: isHeader(records[tableStart], records[tableStart + 1]), match };
}
