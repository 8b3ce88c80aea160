import * as v from 'valibot';

// "<session>.<revision>.<archive>.<number>". Only the session that made one can read it.
const sessionBound = v.pipe(v.string(), v.regex(/^[0-9a-f]{12}(\.\d{1,10}){3}$/));
const random = v.pipe(v.string(), v.uuid());

/** A file, folder or root of an open archive. */
export const EntryId = v.pipe(sessionBound, v.brand('EntryId'));
export type EntryId = v.InferOutput<typeof EntryId>;

/** One ordered list of rows. */
export const ListingId = v.pipe(sessionBound, v.brand('ListingId'));
export type ListingId = v.InferOutput<typeof ListingId>;

/** A path on disk that the user picked or dropped in this window. */
export const PathId = v.pipe(random, v.brand('PathId'));
export type PathId = v.InferOutput<typeof PathId>;

export const JobId = v.pipe(random, v.brand('JobId'));
export type JobId = v.InferOutput<typeof JobId>;

export const QuestionId = v.pipe(random, v.brand('QuestionId'));
export type QuestionId = v.InferOutput<typeof QuestionId>;

export const Index = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

/** Rows `start` up to but not including `end`. */
export type Range = readonly [start: number, end: number];
export const Ranges = v.pipe(v.array(v.pipe(v.strictTuple([Index, Index]), v.readonly())), v.readonly());

/** Rows of a listing, so that a million of them are two numbers. */
export const ListedRows = v.object({
  listing: ListingId,
  ranges: Ranges,
  /** Also the rows that a running scan has yet to add, as after Select All. */
  withLaterRows: v.optional(v.boolean()),
});

/** Rows, or entries named one by one. */
export const Selection = v.union([ListedRows, v.object({ entries: v.tupleWithRest([EntryId], EntryId) })]);
export type Selection = v.InferOutput<typeof Selection>;

export interface PickedPath {
  readonly id: PathId;
  readonly name: string;
  /** For display only. */
  readonly folder: string;
}

/** Made up by the page for a request that stays open, so that its events and follow-ups can name it. */
export const RequestKey = v.pipe(v.string(), v.uuid());

export const PathIds = v.pipe(v.array(PathId), v.nonEmpty());

/** What the user typed into a field. */
export const TypedText = v.pipe(v.string(), v.maxLength(1024));
