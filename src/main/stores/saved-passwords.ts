import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import * as v from 'valibot';
import type { Problem } from '../../shared/problem';
import type { SavedPassword } from '../../shared/settings';
import { VersionedFile } from './versioned-file';

/** The system's secret store. Using it can prompt the user, so it is touched as late as possible. */
export interface Keyring {
  isAvailable(): Promise<boolean>;
  encrypt(text: string): Promise<Buffer>;
  decrypt(secret: Buffer): Promise<string>;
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
  #remembering: Promise<unknown> = Promise.resolve();

  constructor(path: string, keyring: Keyring) {
    this.file = new VersionedFile(path, { schema, empty: { passwords: [] } });
    this.#keyring = keyring;
  }

  canRemember(): Promise<boolean> {
    return this.#keyring.isAvailable();
  }

  /** Newest first. */
  list(): SavedPassword[] {
    return this.#items.map(({ id, archiveName, savedAt }) => ({ id, archiveName, savedAt }));
  }

  /** Every saved password, those saved for an archive of this name first. */
  async candidatesFor(archivePath: string): Promise<string[]> {
    if (this.#items.length === 0 || !(await this.canRemember())) return [];
    const isOwn = (item: SavedPasswordRecord): number => Number(item.archiveName === basename(archivePath));
    const likeliestFirst = this.#items.toSorted((a, b) => isOwn(b) - isOwn(a));
    const passwords = await Promise.all(likeliestFirst.map((item) => this.#reveal(item)));
    return [...new Set(passwords.flatMap((password) => password ?? []))];
  }

  remember(archivePath: string, password: string): Promise<Problem | undefined> {
    const saved = this.#remembering.then(() => this.#add(basename(archivePath), password));
    this.#remembering = saved;
    return saved;
  }

  forget(ids: readonly string[]): Promise<Problem | undefined> {
    return this.file.update({ passwords: this.#items.filter((item) => !ids.includes(item.id)) });
  }

  /** Resolves once every change so far is on disk. */
  async settled(): Promise<void> {
    await this.#remembering;
    await this.file.settled();
  }

  async #add(archiveName: string, password: string): Promise<Problem | undefined> {
    const secret = await this.#conceal(password);
    if (secret === undefined) return { code: 'no-keyring' };
    const twins = new Set<SavedPasswordRecord>();
    for (const other of this.#items) if ((await this.#reveal(other)) === password) twins.add(other);
    const item: SavedPasswordRecord = { id: randomUUID(), archiveName, savedAt: Date.now(), secret };
    return this.file.update({ passwords: [item, ...this.#items.filter((other) => !twins.has(other))] });
  }

  get #items(): readonly SavedPasswordRecord[] {
    return this.file.value.passwords;
  }

  async #conceal(password: string): Promise<string | undefined> {
    try {
      return (await this.canRemember())
        ? (await this.#keyring.encrypt(password)).toString('base64')
        : undefined;
    } catch {
      // The user refused access to the keyring.
      return undefined;
    }
  }

  async #reveal(item: SavedPasswordRecord): Promise<string | undefined> {
    try {
      return await this.#keyring.decrypt(Buffer.from(item.secret, 'base64'));
    } catch {
      // Saved under another keyring. It stays listed, since that keyring may come back.
      return undefined;
    }
  }
}
