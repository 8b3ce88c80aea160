import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import type { Conflict, ConflictChoice } from '../../shared/extraction';
import { printable } from '../../shared/printable';
import { failure } from '../archive/errors';
import { interrupt, interruptSignal } from './interrupt';
import { printToStderr, whileAsking } from './terminal';

export const canAsk = (): boolean => process.stdin.isTTY && process.stderr.isTTY;

/** Asks for one line on the terminal. Ctrl+C and the end of input cancel the job. */
export function askLine(question: string, { hidden = false }: { hidden?: boolean } = {}): Promise<string> {
  return whileAsking(async () => {
    const output = hidden ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stderr;
    const lines = createInterface({
      input: process.stdin,
      output,
      terminal: true,
      signal: interruptSignal(),
    });
    try {
      if (hidden) printToStderr(question);
      return await new Promise<string>((resolve, reject) => {
        lines.on('SIGINT', interrupt).on('close', () => reject(failure('cancelled')));
        lines.question(question, resolve);
      });
    } finally {
      lines.close();
      if (hidden) printToStderr('\n');
    }
  });
}

let piped: Promise<string[]> | undefined;

/** The lines given to `--password-stdin`, exactly as they are but for their line ends. */
export function passwordsFromStdin(): Promise<string[]> {
  const read = process.stdin.isTTY
    ? () => askLine('Password: ', { hidden: true })
    : () => text(process.stdin);
  return (piped ??= read().then((all) => all.split(/\r?\n/).filter((line) => line !== '')));
}

const CHOICES: Readonly<Record<string, ConflictChoice>> = { r: 'replace', s: 'skip', k: 'rename' };

export function conflictPrompt(): (conflict: Conflict) => Promise<ConflictChoice> {
  let forAll: ConflictChoice | undefined;
  return async ({ path }) => {
    while (!forAll) {
      const answer = await askLine(
        `"${printable(path)}" exists. [r]eplace, [s]kip or [k]eep both (capital for all)? `,
      );
      const letter = answer.trim().charAt(0);
      const choice = CHOICES[letter.toLowerCase()];
      if (choice && letter in CHOICES) return choice;
      forAll = choice;
    }
    return forAll;
  };
}
