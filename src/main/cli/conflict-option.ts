import { Option } from 'commander';
import { applyRule, type ConflictRule } from '../../shared/extraction';
import type { ConflictPolicy } from '../archive/extract/conflicts';

export const conflictOption = (): Option =>
  new Option(
    '--on-conflict <choice>',
    'when a name is taken (default: ask on a terminal, else rename)',
  ).choices(['ask', 'rename', 'skip', 'replace', 'newer']);

export async function conflictPolicy(rule: ConflictRule | 'ask'): Promise<ConflictPolicy> {
  if (rule === 'newer') return (conflict) => applyRule(rule, conflict);
  if (rule !== 'ask') return rule;
  // The prompts are loaded only on a terminal, so that a script's run starts faster.
  return process.stderr.isTTY && process.stdin.isTTY
    ? (await import('./prompts')).conflictPrompt()
    : 'rename';
}
