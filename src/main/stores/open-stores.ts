import { join } from 'node:path';
import * as v from 'valibot';
import { type Settings, settingsSchema } from '../../shared/settings';
import { RecentArchives } from './recent-archives';
import { type Keyring, SavedPasswords } from './saved-passwords';
import { VersionedFile } from './versioned-file';

const pixels = v.pipe(v.number(), v.integer(), v.minValue(1));
const windowSchema = v.object({ width: pixels, height: pixels, maximized: v.boolean() });

export type WindowSize = Readonly<v.InferOutput<typeof windowSchema>>;

/** What Valise keeps between runs. Each file is read on first use. */
export interface Stores {
  readonly settings: VersionedFile<Settings>;
  readonly windowSize: VersionedFile<WindowSize>;
  readonly recent: RecentArchives;
  readonly passwords: SavedPasswords;
  /** Resolves once every change so far is on disk. */
  settled(): Promise<void>;
}

export function openStores(folder: string, keyring: Keyring): Stores {
  const settings = new VersionedFile<Settings>(join(folder, 'settings.json'), {
    schema: settingsSchema,
    empty: v.parse(settingsSchema, {}),
  });
  const windowSize = new VersionedFile<WindowSize>(join(folder, 'window.json'), {
    schema: windowSchema,
    empty: { width: 1080, height: 680, maximized: false },
  });
  const recent = new RecentArchives(join(folder, 'recent.json'));
  const passwords = new SavedPasswords(join(folder, 'passwords.json'), keyring);
  const settled = async (): Promise<void> => {
    await Promise.all([settings, windowSize, recent.file, passwords].map((file) => file.settled()));
  };
  return { settings, windowSize, recent, passwords, settled };
}
