import type { PasswordSource } from '../archive/archive';
import type { SavedPasswords } from './saved-passwords';

export interface PasswordQuestion {
  readonly wasWrong: boolean;
  readonly canRemember: boolean;
}

export interface TypedPassword {
  readonly password: string;
  readonly remember: boolean;
}

/**
 * Answers an archive's password questions from the saved passwords, and then by asking the user. The keyring
 * is not touched until an archive needs a password.
 */
export function passwordSource(
  saved: SavedPasswords,
  archivePath: string,
  askUser: (question: PasswordQuestion) => Promise<TypedPassword | undefined>,
): Required<Pick<PasswordSource, 'ask' | 'onAccepted'>> {
  let untried: string[] | undefined;
  let typed: TypedPassword | undefined;
  return {
    async ask({ wasWrong }) {
      untried ??= await saved.candidatesFor(archivePath);
      if (untried.length > 0) return untried.shift();
      typed = await askUser({
        wasWrong: wasWrong && typed !== undefined,
        canRemember: await saved.canRemember(),
      });
      return typed?.password;
    },
    onAccepted(password) {
      if (typed?.remember && typed.password === password) void saved.remember(archivePath, password);
    },
  };
}
