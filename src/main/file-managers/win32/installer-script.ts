import { languageFacts, LANGUAGES, type Language } from '../../../shared/language';
import { textIn } from '../labels';
import { containerPaths, registryKeys, type RegistryKey, type RegistryText } from './registry';

/** Stands for the installed program while the text around it is escaped. */
const PROGRAM = '\0';
/** Stands for the sign of a variable in the same way. */
const VARIABLE = '\x01';

const FIRST_WITH_REGION = 0x400;

const wordsOf = ({ archive, comment, labels }: RegistryText): string[] => [
  archive,
  comment,
  labels['extract-here'],
  labels['extract-to'],
  labels.compress,
];

/** The registers that hold those words while the installer writes the keys. */
const WORDS_IN_REGISTERS: RegistryText = {
  archive: `${VARIABLE}R0`,
  comment: `${VARIABLE}R1`,
  labels: { 'extract-here': `${VARIABLE}R2`, 'extract-to': `${VARIABLE}R3`, compress: `${VARIABLE}R4` },
};
const REGISTERS = wordsOf(WORDS_IN_REGISTERS).map((word) => word.replace(VARIABLE, '$'));

function quote(text: string): string {
  const escaped = text.replace(/[$"]/g, (character) => (character === '$' ? '$$' : '$\\"'));
  return `"${escaped.replaceAll(PROGRAM, '$INSTDIR\\${APP_EXECUTABLE_FILENAME}').replaceAll(VARIABLE, '$')}"`;
}

function addition({ path, values }: RegistryKey): string[] {
  return Object.entries(values).map(
    (pair) => `WriteRegStr SHELL_CONTEXT ${[path, ...pair].map(quote).join(' ')}`,
  );
}

function removal({ path, values, shared }: RegistryKey): string[] {
  if (!shared) return [`DeleteRegKey SHELL_CONTEXT ${quote(path)}`];
  return Object.keys(values).map((name) => `DeleteRegValue SHELL_CONTEXT ${quote(path)} ${quote(name)}`);
}

const setWords = (language: Language): string[] =>
  wordsOf(textIn(language)).map((word, at) => `StrCpy $R${at} ${quote(word)}`);

/** $0 is the user's display language, and $1 the same without its region. A later match overrides. */
function chooseWords(): string[] {
  const choices = LANGUAGES.flatMap((language) =>
    languageFacts[language].windows.flatMap((id) => [
      `\${If} ${id < FIRST_WITH_REGION ? '$1' : '$0'} = ${id}`,
      ...setWords(language).map((line) => `  ${line}`),
      '${EndIf}',
    ]),
  );
  return [
    'System::Call "kernel32::GetUserDefaultUILanguage() i .r0"',
    'IntOp $0 $0 & 0xFFFF',
    `IntOp $1 $0 & ${FIRST_WITH_REGION - 1}`,
    ...setWords('en'),
    ...choices,
  ];
}

function macro(name: string, lines: readonly string[]): string {
  return [`!macro ${name}`, ...lines.map((line) => `  ${line}`), '!macroend', ''].join('\n');
}

/** The NSIS macros for the registry entries, which scripts/dist/installer.nsh uses. */
export function installerScript(): string {
  const keys = registryKeys([PROGRAM], PROGRAM, WORDS_IN_REGISTERS);
  const tidying = containerPaths(keys).map((path) => `!insertmacro removeKeyIfEmpty ${quote(path)}`);
  return (
    macro('addValiseKeys', [
      ...REGISTERS.map((name) => `Push ${name}`),
      ...chooseWords(),
      ...keys.flatMap(addition),
      ...REGISTERS.map((name) => `Pop ${name}`).reverse(),
    ]) + macro('removeValiseKeys', [...keys.flatMap(removal), ...tidying])
  );
}
