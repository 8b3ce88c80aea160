import { join } from 'node:path';
import * as v from 'valibot';
import { type Settings, settingsSchema } from '../../shared/settings';
import { RecentArchives } from './recent-archives';
import { type Keyring, SavedPasswords } from './saved-passwords';
import { VersionedFile } from './versioned-file';

const pixels = v.pipe(v.number(), v.integer(), v.minValue(1));
const windowSchema = v.object({ width: pixels, height: pixels, maximized: v.boolean() });

const destinationsSchema = v.object({ folders: v.array(v.string()), showsResult: v.boolean() });

/** What the Extract To dialog remembers. */
type Destinations = Readonly<v.InferOutput<typeof destinationsSchema>>;

export type WindowSize = Readonly<v.InferOutput<typeof windowSchema>>;

/** What Valise keeps between runs. Each file is read on first use. */
export interface Stores {
  readonly settings: VersionedFile<Settings>;
  readonly windowSize: VersionedFile<WindowSize>;
  readonly recent: RecentArchives;
  readonly destinations: VersionedFile<Destinations>;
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
  const destinations = new VersionedFile<Destinations>(join(folder, 'destinations.json'), {
    schema: destinationsSchema,
    empty: { folders: [], showsResult: false },
  });
  const passwords = new SavedPasswords(join(folder, 'passwords.json'), keyring);
  const settled = async (): Promise<void> => {
    await Promise.all(
      [settings, windowSize, recent.file, destinations, passwords].map((file) => file.settled()),
    );
  };
  return { settings, windowSize, recent, destinations, passwords, settled };
}
