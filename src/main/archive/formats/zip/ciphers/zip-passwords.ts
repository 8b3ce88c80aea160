import { nameEncodings } from '../../../encodings/encodings';
import { failure, problemOf, throwIfCancelled } from '../../../errors';
import type { Source } from '../../../io/source';
import type { PasswordFinder } from '../../../reading/password-finder';
import { PasswordProof } from '../../../reading/password-proof';
import { isPlainAscii } from '../../../reading/paths';
import type { Request } from '../../../reading/sink';
import type { ZipEntry } from '../entry';
import { PackedData } from '../packed-data';

/** More than one, so that a damaged entry does not make the right password look wrong. */
const PROOF_ENTRIES = 3;

type Decode = (request: Request<ZipEntry>, password: Buffer, signal: AbortSignal) => Promise<void>;

/** A zip's password is bytes in whatever code page its maker typed it in, so each that can spell it is tried. */
async function spellingsOf(password: string): Promise<Buffer[]> {
  if (isPlainAscii(password)) return [Buffer.from(password)];
  const { default: iconv } = await import('iconv-lite');
  const legacy = nameEncodings.flatMap((id) => {
    const bytes = iconv.encodingExists(id) ? iconv.encode(password, id) : undefined;
    return bytes && iconv.decode(bytes, id) === password ? [bytes] : [];
  });
  return [
    ...new Map([Buffer.from(password), ...legacy].map((bytes) => [bytes.toString('hex'), bytes])).values(),
  ];
}

/** Whether nothing but the password is missing to start reading it. */
function isLaidOutWell(source: Source, entry: ZipEntry): boolean {
  try {
    new PackedData(source, entry, undefined);
    return true;
  } catch (error) {
    return problemOf(error).code === 'password-needed';
  }
}

/** The passwords of a zip, as the bytes that its entries were locked with. Each entry may have its own. */
export class ZipPasswords {
  readonly #source: Source;
  readonly #finder: PasswordFinder;
  readonly #decode: Decode;
  readonly #typed: Set<string> = new Set();
  /** The one that fitted last comes first. */
  #spellings: Buffer[] = [];
  #turn: Promise<unknown> = Promise.resolve();
  #passes: number = 0;
  /** Why the user gave no password. The passes that are running do not ask again. */
  #refusal: Error | undefined;

  constructor(source: Source, finder: PasswordFinder, decode: Decode) {
    this.#source = source;
    this.#finder = finder;
    this.#decode = decode;
  }

  /** The best guess for the next entry. */
  get latest(): Buffer | undefined {
    return this.#spellings[0];
  }

  /** Runs a pass once a password is known, or fails its encrypted entries if none is to be had. */
  async unlockFor(
    requests: readonly Request<ZipEntry>[],
    signal: AbortSignal,
    pass: () => Promise<unknown>,
  ): Promise<void> {
    this.#passes++;
    const locked = this.latest ? [] : requests.filter(({ entry }) => entry.cipher);
    try {
      const samples = this.#samplesOf(locked);
      if (samples.length > 0) await this.#inTurn(() => this.latest ?? this.#find(samples, signal));
    } catch (error) {
      for (const { sink } of locked) sink.fail(error);
    }
    try {
      await pass();
    } finally {
      if (--this.#passes === 0) this.#refusal = undefined;
    }
  }

  /** The entry's own password, asked for if need be. `failed` is one that was tried on it in vain. */
  passwordOf(entry: ZipEntry, signal: AbortSignal, failed?: Buffer): Promise<Buffer> {
    return this.#inTurn(async () => {
      const fitting = this.#spellings.filter((spelling) => this.#passesCheck(entry, spelling));
      const untried = fitting.find((spelling) => spelling !== failed);
      if (untried) return this.#prefer(untried);
      if (fitting.length > 0) throw failure('damaged-or-locked');
      return this.#find([entry], signal);
    });
  }

  /** The sound entries that are cheapest to try a password on. An empty one proves little, so it comes last. */
  #samplesOf(requests: readonly Request<ZipEntry>[]): ZipEntry[] {
    const cost = ({ size }: ZipEntry): number => size || Number.MAX_SAFE_INTEGER;
    const samples: ZipEntry[] = [];
    for (const { entry } of requests.toSorted((a, b) => cost(a.entry) - cost(b.entry))) {
      if (isLaidOutWell(this.#source, entry) && samples.push(entry) === PROOF_ENTRIES) break;
    }
    return samples;
  }

  #inTurn(task: () => Promise<Buffer> | Buffer): Promise<Buffer> {
    const result = this.#turn.then(task);
    this.#turn = result.catch(() => undefined);
    return result;
  }

  async #find(entries: readonly ZipEntry[], signal: AbortSignal): Promise<Buffer> {
    throwIfCancelled(signal);
    const spellings = new Map<string, Buffer>();
    const fits = async (password: string): Promise<boolean> => {
      for (const spelling of await spellingsOf(password)) {
        if (!(await this.#opensAny(entries, spelling, signal))) continue;
        spellings.set(password, spelling);
        return true;
      }
      return false;
    };
    // Entries that were added by another program may spell a known password another way.
    for (const password of this.#typed) if (await fits(password)) break;
    if (spellings.size === 0) this.#typed.add(await this.#ask(fits));
    const [spelling] = spellings.values();
    if (!spelling) throw failure('wrong-password');
    return this.#prefer(spelling);
  }

  async #ask(fits: (password: string) => Promise<boolean>): Promise<string> {
    if (this.#refusal) throw this.#refusal;
    try {
      return await this.#finder.unlock(fits, [...this.#typed]);
    } catch (error) {
      const { code } = problemOf(error);
      if (code === 'wrong-password' || code === 'password-needed') this.#refusal = failure(code);
      throw error;
    }
  }

  #prefer(spelling: Buffer): Buffer {
    this.#spellings = [spelling, ...this.#spellings.filter((other) => other !== spelling)];
    return spelling;
  }

  async #opensAny(entries: readonly ZipEntry[], spelling: Buffer, signal: AbortSignal): Promise<boolean> {
    const passed = entries.filter((entry) => this.#passesCheck(entry, spelling));
    if (passed.length === PROOF_ENTRIES || passed.some(({ cipher }) => cipher !== 'zip-crypto')) return true;
    // ZipCrypto's check is a single byte, so only decoding tells.
    for (const entry of passed) {
      const proof = new PasswordProof(entry);
      if (await proof.holds((sink, stop) => this.#decode({ entry, sink }, spelling, stop), signal))
        return true;
    }
    return false;
  }

  #passesCheck(entry: ZipEntry, spelling: Buffer): boolean {
    try {
      new PackedData(this.#source, entry, spelling);
      return true;
    } catch (error) {
      // No password would mend a header, so asking for another would mislead.
      if (problemOf(error).code !== 'wrong-password') throw error;
      return false;
    }
  }
}
