import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import * as v from 'valibot';
import type { Problem } from '../../shared/problem';
import type { SavedPassword } from '../../shared/settings';
import { VersionedFile } from './versioned-file';

/** The system's secret store. Using it can prompt the user, so it is touched as late as possible. */
export interface Keyring {
  /** Until then it seems unavailable. */
  whenReady(): Promise<void>;
  isAvailable(): boolean;
  encrypt(text: string): Buffer;
  decrypt(secret: Buffer): string;
}

const itemSchema = v.object({
  id: v.string(),
  archiveName: v.string(),
  savedAt: v.number(),
  secret: v.string(),
});
const schema = v.object({ passwords: v.array(itemSchema) });
type SavedPasswordRecord = v.InferOutput<typeof itemSchema>;

export class SavedPasswords {
  readonly file: VersionedFile<v.InferOutput<typeof schema>>;
  readonly #keyring: Keyring;

  constructor(path: string, keyring: Keyring) {
    this.file = new VersionedFile(path, { schema, empty: { passwords: [] } });
    this.#keyring = keyring;
  }

  whenReady(): Promise<void> {
    return this.#keyring.whenReady();
  }

  canRemember(): boolean {
    return this.#keyring.isAvailable();
  }

  /** Newest first. */
  list(): SavedPassword[] {
    return this.#items.map(({ id, archiveName, savedAt }) => ({ id, archiveName, savedAt }));
  }

  /** Every saved password, those saved for an archive of this name first. */
  candidatesFor(archivePath: string): string[] {
    if (this.#items.length === 0 || !this.canRemember()) return [];
    const isOwn = (item: SavedPasswordRecord): number => Number(item.archiveName === basename(archivePath));
    const likeliestFirst = this.#items.toSorted((a, b) => isOwn(b) - isOwn(a));
    return [...new Set(likeliestFirst.flatMap((item) => this.#reveal(item) ?? []))];
  }

  async remember(archivePath: string, password: string): Promise<Problem | undefined> {
    const secret = this.#conceal(password);
    if (secret === undefined) return { code: 'no-keyring' };
    const item: SavedPasswordRecord = {
      id: randomUUID(),
      archiveName: basename(archivePath),
      savedAt: Date.now(),
      secret,
    };
    const others = this.#items.filter((other) => this.#reveal(other) !== password);
    return this.file.update({ passwords: [item, ...others] });
  }

  forget(ids: readonly string[]): Promise<Problem | undefined> {
    return this.file.update({ passwords: this.#items.filter((item) => !ids.includes(item.id)) });
  }

  get #items(): readonly SavedPasswordRecord[] {
    return this.file.value.passwords;
  }

  #conceal(password: string): string | undefined {
    try {
      return this.canRemember() ? this.#keyring.encrypt(password).toString('base64') : undefined;
    } catch {
      // The user refused access to the keyring.
      return undefined;
    }
  }

  #reveal(item: SavedPasswordRecord): string | undefined {
    try {
      return this.#keyring.decrypt(Buffer.from(item.secret, 'base64'));
    } catch {
      // Saved under another keyring. It stays listed, since that keyring may come back.
      return undefined;
    }
  }
}
