import { manualText } from './manual-text';
import type { CommandOutline, OptionOutline } from './outline';

/** Running text for roff, where a leading dot or apostrophe would start a request. */
const escaped = (text: string): string =>
  text
    .replaceAll('\\', '\\e')
    .replaceAll('-', '\\-')
    .replace(/[^ -~]/gu, (sign) => `\\[u${sign.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}]`)
    .replace(/^['.]/, '\\&$&');

const bold = (text: string): string => `\\fB${escaped(text)}\\fR`;
const italic = (text: string): string => `\\fI${escaped(text)}\\fR`;
const definition = (term: string, meaning: string): string[] => ['.TP', term, escaped(meaning)];
const section = (title: string, lines: readonly string[]): string[] => [`.SH "${title}"`, ...lines];

function optionLines({ names, value, description }: OptionOutline): string[] {
  const flags = names.map(bold).join(', ');
  if (!value) return definition(flags, description);
  return definition(`${flags} ${italic(value.choices.join('|') || value.name.toUpperCase())}`, description);
}

const usageOf = (name: string, command: CommandOutline): string =>
  [bold(name), ...command.arguments.map(({ usage }) => italic(usage))].join(' ');

function commandLines(program: string, command: CommandOutline): string[] {
  return [
    `.SS "${usageOf(`${program} ${command.name}`, command)}"`,
    escaped(command.description),
    ...command.arguments.flatMap(({ usage, description }) =>
      description ? definition(italic(usage), description) : [],
    ),
    ...command.options.filter(({ names }) => !names.includes('--help')).flatMap(optionLines),
  ];
}

export function manPage(program: CommandOutline, version: string): string {
  const { name, commands, options } = program;
  const lines = [
    `.TH ${name.toUpperCase()} 1 "" "Valise ${version}" "User Commands"`,
    // Flags and paths must not be hyphenated or stretched.
    '.nh',
    '.ad l',
    ...section('NAME', [escaped(`${name} - ${program.description}`)]),
    ...section('SYNOPSIS', [
      usageOf(name, program),
      ...commands.flatMap((command) => ['.br', usageOf(`${name} ${command.name}`, command)]),
    ]),
    ...section('DESCRIPTION', [escaped(manualText.description)]),
    ...section('OPTIONS', options.flatMap(optionLines)),
    ...section(
      'COMMANDS',
      commands.flatMap((command) => commandLines(name, command)),
    ),
    ...section(
      'EXIT STATUS',
      manualText.exitCodes.flatMap((meaning, code) => definition(bold(String(code)), meaning)),
    ),
  ];
  return `${lines.join('\n')}\n`;
}
