// Each shell completes commands, their options and the options' values, and file names otherwise.
import type { CommandOutline, OptionOutline } from './outline';

/** One word for bash and zsh. */
const quoted = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

function bashValue({ names, value }: OptionOutline): string[] {
  if (!value) return [];
  const offer = value.isFolder
    ? 'compopt +o default -o dirnames'
    : `compopt +o default; words=${quoted(value.choices.join(' '))}`;
  return [`        ${names.join('|')}) ${offer} ;;`];
}

const bashCommand = ({ name, options }: CommandOutline): string => `    ${name})
      case $previous in
${[...options.flatMap(bashValue), `        *) [[ $current == -* ]] && words=${bashOptions(options)} ;;`].join('\n')}
      esac ;;`;

const bashOptions = (options: readonly OptionOutline[]): string =>
  quoted(options.flatMap(({ names }) => names).join(' '));

export const bashCompletion = ({ name, commands, options }: CommandOutline): string => `_${name}() {
  local current=$2 previous=$3 command= words=
  ((COMP_CWORD > 1)) && command=\${COMP_WORDS[1]}
  # Bash makes three words of --option=value.
  [[ $previous == = ]] && previous=\${COMP_WORDS[COMP_CWORD - 2]}
  case $command in
    '') if [[ $current == -* ]]; then words=${bashOptions(options)}
      else words=${quoted(commands.map((command) => command.name).join(' '))}; fi ;;
${commands.map(bashCommand).join('\n')}
  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _${name} ${name}
`;

function zshOption({ names, description, value }: OptionOutline): string[] {
  const offer = value?.isFolder ? '_files -/' : value?.choices.length ? `(${value.choices.join(' ')})` : ' ';
  const help = `[${description.replace(/[[\]\\:]/g, '\\$&')}]`;
  return names.map((flag) =>
    quoted(value ? `${flag}${flag.startsWith('--') ? '=' : '+'}${help}:${value.name}:${offer}` : flag + help),
  );
}

const zshArguments = (options: readonly OptionOutline[], rest: string): string =>
  ['_arguments -S', ...options.flatMap(zshOption), rest].join(' \\\n      ');

const zshCommand = ({ name, options }: CommandOutline): string =>
  `  ${name})\n    shift words; ((CURRENT--))\n    ${zshArguments(options, "'*:file:_files'")} ;;`;

export const zshCompletion = ({ name, commands, options }: CommandOutline): string => `#compdef ${name}

local -a known=(
${commands.map((command) => `  ${quoted(`${command.name}:${command.description}`)}`).join('\n')}
)
local chosen=
((CURRENT > 2)) && chosen=$words[2]
case $chosen in
${commands.map(zshCommand).join('\n')}
  *)
    ((CURRENT == 2)) && [[ $PREFIX != -* ]] && _describe command known
    ${zshArguments(options, "'*:archive:_files'")} ;;
esac
`;

const fishQuoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

function fishOption({ names, description, value }: OptionOutline): string {
  const flags = names.map((flag) => (flag.startsWith('--') ? `-l ${flag.slice(2)}` : `-s ${flag.slice(1)}`));
  const offer = value?.isFolder ? '(__fish_complete_directories)' : (value?.choices.join(' ') ?? '');
  return [...flags, ...(value ? [`-x -a ${fishQuoted(offer)}`] : []), `-d ${fishQuoted(description)}`].join(
    ' ',
  );
}

export function fishCompletion({ name, commands, options }: CommandOutline): string {
  const atStart = `complete -c ${name} -n __fish_use_subcommand`;
  const lines = [
    ...options.map((option) => `${atStart} ${fishOption(option)}`),
    ...commands.flatMap((command) => [
      `${atStart} -a ${command.name} -d ${fishQuoted(command.description)}`,
      // Only the first word is a command: a later one may be a file of that name.
      ...command.options.map(
        (option) =>
          `complete -c ${name} -n 'contains -- ${command.name} (commandline -opc)[2]' ${fishOption(option)}`,
      ),
    ]),
  ];
  return `${lines.join('\n')}\n`;
}
