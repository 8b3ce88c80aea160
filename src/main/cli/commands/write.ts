import type { Command } from 'commander';

export function addWriteCommands(program: Command): void {
  void program;
}
