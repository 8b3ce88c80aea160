import type { Command, Option } from 'commander';

export interface OptionOutline {
  /** Such as `-i` and `--ignore-case`. */
  readonly names: readonly string[];
  readonly description: string;
  /** What follows the option, if anything does. */
  readonly value:
    { readonly name: string; readonly choices: readonly string[]; readonly isFolder: boolean } | undefined;
}

/** A command as its `--help` shows it. */
export interface CommandOutline {
  readonly name: string;
  readonly description: string;
  readonly arguments: readonly { readonly usage: string; readonly description: string }[];
  readonly options: readonly OptionOutline[];
  readonly commands: readonly CommandOutline[];
}

function outlineOption({ short, long, flags, description, argChoices = [] }: Option): OptionOutline {
  const name = /[<[](.+)[>\]]/.exec(flags)?.[1];
  return {
    names: [short, long].filter((flag) => flag !== undefined),
    description,
    value: name === undefined ? undefined : { name, choices: argChoices, isFolder: name === 'dir' },
  };
}

export function outlineOf(command: Command): CommandOutline {
  const help = command.createHelp();
  return {
    name: command.name(),
    description: command.description(),
    arguments: command.registeredArguments.map((argument) => {
      const word = `${argument.name().toUpperCase()}${argument.variadic ? '...' : ''}`;
      return { usage: argument.required ? word : `[${word}]`, description: argument.description };
    }),
    options: help.visibleOptions(command).map(outlineOption),
    commands: help.visibleCommands(command).map(outlineOf),
  };
}
