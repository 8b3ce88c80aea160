import type { Command } from 'commander';

export function addDesktopCommands(program: Command): void {
  void program;
}
