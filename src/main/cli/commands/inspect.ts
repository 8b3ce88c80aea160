import type { Command } from 'commander';

export function addInspectCommands(program: Command): void {
  void program;
}
