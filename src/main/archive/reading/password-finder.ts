import type { PasswordSource } from '../archive';
import { failure } from '../errors';

/** Finds an archive's password and remembers it, so that it is asked for once. */
export class PasswordFinder {
  password: string | undefined;
  readonly #source: PasswordSource;
  readonly #accepted: string[] = [];
  #turn: Promise<unknown> = Promise.resolve();

  constructor(source: PasswordSource | undefined) {
    this.#source = source ?? {};
  }

  /** Resolves to a password that `fits`. Those in `except` are known not to. */
  unlock(fits: (password: string) => Promise<boolean>, except: readonly string[] = []): Promise<string> {
    // Passes take turns, or each would put up a question of its own.
    const result = this.#turn.then(() => this.#find(fits, except));
    this.#turn = result.catch(() => undefined);
    return result;
  }

  async #find(fits: (password: string) => Promise<boolean>, except: readonly string[]): Promise<string> {
    const earlier = this.#accepted.find((password) => !except.includes(password));
    if (earlier !== undefined) return earlier;

    // 7-Zip reads a password as one line of text.
    const works = async (password: string): Promise<boolean> => !/[\r\n\0]/.test(password) && fits(password);
    for (const password of this.#source.known ?? []) {
      if (!except.includes(password) && (await works(password))) return this.#accept(password);
    }
    for (let wasWrong = except.length > 0; ; wasWrong = true) {
      const password = await this.#source.ask?.({ wasWrong });
      if (password === undefined) throw failure(wasWrong ? 'wrong-password' : 'password-needed');
      if (await works(password)) return this.#accept(password);
    }
  }

  #accept(password: string): string {
    this.#accepted.push(password);
    this.password ??= password;
    this.#source.onAccepted?.(password);
    return password;
  }
}
