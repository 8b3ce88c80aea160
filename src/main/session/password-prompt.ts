import type { JobBoard } from '../jobs/job-board';
import type { SessionMessage } from '../session-worker/messages';
import { passwordSource } from '../stores/password-source';
import { stores } from '../stores/stores';

type Source = ReturnType<typeof passwordSource>;

/** Answers a session's requests for passwords: from the saved ones, and then by asking on the board. */
export class PasswordPrompt {
  readonly #board: JobBoard;
  readonly #signal: AbortSignal;
  readonly #sources: Map<string, Source> = new Map();

  constructor(board: JobBoard, signal: AbortSignal) {
    this.#board = board;
    this.#signal = signal;
  }

  serve(message: Extract<SessionMessage, { archiveName: string }>): void {
    const source = this.#sourceFor(message.archiveName);
    if (message.kind === 'password-accepted') source.onAccepted(message.password);
    else void source.ask(message).then((password) => message.reply.postMessage(password));
  }

  #sourceFor(archiveName: string): Source {
    const source =
      this.#sources.get(archiveName) ??
      passwordSource(stores.passwords, archiveName, async (question) => {
        const answer = await this.#board.ask({ kind: 'password', archiveName, ...question }, this.#signal);
        return answer.kind === 'password' ? answer : undefined;
      });
    this.#sources.set(archiveName, source);
    return source;
  }
}
