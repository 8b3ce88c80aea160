import * as v from 'valibot';
import { LANGUAGES } from './language';

const offByDefault = v.fallback(v.boolean(), false);

export const Theme = v.picklist(['system', 'light', 'dark']);
export type Theme = v.InferOutput<typeof Theme>;

export const LanguageSetting = v.picklist(['system', ...LANGUAGES]);
export type LanguageSetting = v.InferOutput<typeof LanguageSetting>;

const switchesSchema = v.object({
  showResult: offByDefault,
  trashAfterExtract: offByDefault,
  extractOnDoubleClick: offByDefault,
  keepMacMetadata: offByDefault,
});

/** The name of a setting that is on or off. */
export const Switch = v.keyof(switchesSchema);
export type Switch = v.InferOutput<typeof Switch>;

/** A new setting is one more key with a fallback, so files from before it still open. */
export const settingsSchema = v.object({
  ...switchesSchema.entries,
  theme: v.fallback(Theme, 'system'),
  language: v.fallback(LanguageSetting, 'system'),
});

export type Settings = Readonly<v.InferOutput<typeof settingsSchema>>;

/** A saved password as Settings lists it. The password itself never reaches a window. */
export interface SavedPassword {
  readonly id: string;
  /** The archive that it was saved for. Untrusted. */
  readonly archiveName: string;
  readonly savedAt: number;
}
