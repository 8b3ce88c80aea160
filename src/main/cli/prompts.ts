import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { applyRule, type Conflict, type ConflictChoice, type ConflictRule } from '../../shared/extraction';
import { printable } from '../../shared/printable';
import { decodeSavedText } from '../archive/encodings/saved-text';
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
    : () => buffer(process.stdin).then(decodeSavedText);
  return (piped ??= read().then((all) => all.split(/[\r\n]/).filter((line) => line !== '')));
}

const RULES: Readonly<Record<string, ConflictRule>> = { r: 'replace', n: 'newer', s: 'skip', k: 'rename' };

function conflictQuestion({ path, isIdentical, remaining }: Conflict): string {
  const fact = `"${printable(path)}" exists${isIdentical ? ', and is identical' : ''}.`;
  const forAll = remaining ? `capital for all ${remaining + 1}` : 'capital for all';
  return `${fact} [r]eplace, replace if [n]ewer, [s]kip or [k]eep both (${forAll})? `;
}

export function conflictPrompt(): (conflict: Conflict) => Promise<ConflictChoice> {
  let forAll: ConflictRule | undefined;
  return async (conflict) => {
    while (!forAll) {
      const letter = (await askLine(conflictQuestion(conflict))).trim().charAt(0);
      const rule = RULES[letter.toLowerCase()];
      if (rule && letter in RULES) return applyRule(rule, conflict);
      forAll = rule;
    }
    return applyRule(forAll, conflict);
  };
}
