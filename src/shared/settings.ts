import * as v from 'valibot';

const offByDefault = v.fallback(v.boolean(), false);

/** A new setting is one more key with a fallback, so files from before it still open. */
export const settingsSchema = v.object({
  showResult: offByDefault,
  trashAfterExtract: offByDefault,
  extractOnDoubleClick: offByDefault,
  keepMacMetadata: offByDefault,
});

export type Settings = Readonly<v.InferOutput<typeof settingsSchema>>;

/** A saved password as Settings lists it. The password itself never reaches a window. */
export interface SavedPassword {
  readonly id: string;
  /** The archive that it was saved for. Untrusted. */
  readonly archiveName: string;
  readonly savedAt: number;
}
