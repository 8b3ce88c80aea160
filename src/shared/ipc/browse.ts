import * as v from 'valibot';
import type { EntryFacts, NameEncoding } from '../entry';
import type { Problem } from '../problem';
import { request } from './channel';
import { EntryId, Index, ListedRows, ListingId, Selection, type Range } from './ids';

/** What the window knows about an archive, the outer one or one nested in it. */
export interface ArchiveSummary {
  readonly root: EntryId;
  readonly name: string;
  /** The name of the folder that the archive's file is in. */
  readonly folderName: string;
  /** An ID from `fileTypes`. */
  readonly type: string;
  readonly label: string;
  /** File names. */
  readonly volumes: readonly string[];
  readonly comment: string | undefined;
  /** 0 for the file on disk. */
  readonly depth: number;
  readonly files: number;
  readonly size: number;
  readonly packedSize: number;
  /** False where entries have none of their own, as in a tar. */
  readonly hasPackedSizes: boolean;
  readonly encrypted: boolean;
  /** It is a file on disk that can be changed, and no damage has shown. */
  readonly isEditable: boolean;
  /** From 0 to 1 while entries are still being found. */
  readonly scanning: number | undefined;
  readonly damage: readonly Problem[];
  /** Signs that the file holds, or held, more than is listed. */
  readonly doubts: readonly Problem[];
  readonly nameEncoding: NameEncoding | undefined;
}

export type ArchiveState =
  | { readonly status: 'none' }
  | { readonly status: 'opening'; readonly name: string }
  | { readonly status: 'failed'; readonly name: string; readonly problem: Problem }
  /** IDs hold for as long as `summary.root` stays the same. */
  | { readonly status: 'open'; readonly summary: ArchiveSummary };

/** A folder's sizes are those of everything in it. */
export interface Row extends EntryFacts {
  readonly id: EntryId;
  readonly name: string;
  /** Its name says that it is an archive, so it opens like a folder. */
  readonly isArchive: boolean;
}

export interface Crumb {
  readonly id: EntryId;
  readonly name: string;
  readonly isArchive: boolean;
}

export const Column = v.picklist([
  'name',
  'size',
  'packedSize',
  'type',
  'modified',
  'method',
  'mode',
  'crc32',
]);
export type Column = v.InferOutput<typeof Column>;

export const Sort = v.object({ column: Column, descending: v.boolean() });
export type Sort = v.InferOutput<typeof Sort>;

export interface Listing {
  readonly id: ListingId;
  readonly folder: EntryId;
  /** Of `folder`, within its own archive. */
  readonly path: string;
  /** From the outer archive down to `folder`. */
  readonly trail: readonly Crumb[];
  /** The innermost archive of the trail. */
  readonly archive: ArchiveSummary;
  /** `folder` itself. */
  readonly row: Row;
  readonly filter: string;
  readonly isFlat: boolean;
  readonly count: number;
  /** Of everything in `folder`. */
  readonly size: number;
}

export interface Page {
  readonly start: number;
  readonly rows: readonly Row[];
}

export interface ListReply {
  readonly listing: Listing;
  readonly selected: readonly Range[];
  readonly focus: number | undefined;
  /** The rows around `near`, so that showing a folder takes one round trip. */
  readonly page: Page;
}

export interface TreeFolder {
  readonly id: EntryId;
  readonly name: string;
  readonly hasFolders: boolean;
}

/** Why a link leads to nothing in its archive. */
export type BrokenLinkCause = 'outside' | 'missing' | 'loop';

/** It bounds the work that a pattern costs for each character of a name. */
export const MAX_FILTER_LENGTH = 255;
const MAX_PAGE_ROWS = 1024;
const Name = v.pipe(v.string(), v.maxLength(65536));

export const ListQuery = v.object({
  /** A folder, or a file to open as a nested archive. */
  folder: EntryId,
  sort: Sort,
  /** If not empty, lists the matching names of the whole archive. */
  filter: v.pipe(v.string(), v.maxLength(MAX_FILTER_LENGTH)),
  /** Lists the files at every depth below `folder`, and no folders. */
  isFlat: v.optional(v.boolean()),
  /** If all of the archive lies in one folder, lists that in place of `folder`. */
  entersLoneFolder: v.optional(v.boolean()),
  /** Rows to keep selected, and the focused one, as they were in an earlier listing. */
  carry: v.optional(v.object({ ...ListedRows.entries, focus: v.optional(Index) })),
  /** The path of a row to select, if nothing can be carried. */
  select: v.optional(Name),
  /** A row that will be in view; by default the focused one. */
  near: v.optional(Index),
});
export type ListQuery = v.InferOutput<typeof ListQuery>;

export const browseRequests = {
  'browse:list': request(ListQuery).returns<ListReply>(),
  'browse:rows': request(
    v.object({ listing: ListingId, start: Index, count: v.pipe(Index, v.maxValue(MAX_PAGE_ROWS)) }),
  ).returns<Page>(),
  'browse:row': request(EntryId).returns<Row>(),
  /** The first row at or after `from`, wrapping around, whose name starts with `prefix`. */
  'browse:seek': request(v.object({ listing: ListingId, prefix: Name, from: Index })).returns<
    number | undefined
  >(),
  'browse:folders': request(v.object({ folder: EntryId, most: Index })).returns<readonly TreeFolder[]>(),
  /** Follows names or paths from `root`, through nested archives. `row` is the end, if it exists. */
  'browse:locate': request(v.object({ root: EntryId, path: v.array(Name) })).returns<{
    /** The folder that holds `row`, or else the deepest that exists. */
    readonly folder: EntryId;
    readonly row: Row | undefined;
  }>(),
  /** What each link states, or nothing where that is damaged or still needs a password. */
  'browse:link-targets': request(v.tupleWithRest([EntryId], EntryId)).returns<
    readonly (string | undefined)[]
  >(),
  'browse:follow-link': request(EntryId).returns<Row | BrokenLinkCause>(),
  'browse:measure': request(Selection).returns<number>(),
  'browse:encodings': request(v.undefined()).returns<readonly { id: string; label: string }[]>(),
  /** Re-reads the names of the archive that holds `folder`, and yields that folder's new ID. */
  'browse:read-names-as': request(
    v.object({ folder: EntryId, encoding: v.optional(Name) }),
  ).returns<EntryId>(),
};

/** It changes whenever the archive is closed, changed or read anew. */
export const rootOf = (archive: ArchiveState): EntryId | undefined =>
  archive.status === 'open' ? archive.summary.root : undefined;
