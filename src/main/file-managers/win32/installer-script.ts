import { containerPaths, registryKeys, type RegistryKey } from './registry';

/** Stands for the installed program while the text around it is escaped. */
const PROGRAM = '\0';

function quote(text: string): string {
  const escaped = text.replace(/[$"]/g, (character) => (character === '$' ? '$$' : '$\\"'));
  return `"${escaped.replaceAll(PROGRAM, '$INSTDIR\\${APP_EXECUTABLE_FILENAME}')}"`;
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

function macro(name: string, lines: readonly string[]): string {
  return [`!macro ${name}`, ...lines.map((line) => `  ${line}`), '!macroend', ''].join('\n');
}

/** The NSIS macros for the registry entries, which scripts/dist/installer.nsh uses. */
export function installerScript(): string {
  const keys = registryKeys([PROGRAM], PROGRAM);
  const tidying = containerPaths(keys).map((path) => `!insertmacro removeKeyIfEmpty ${quote(path)}`);
  return (
    macro('addValiseKeys', keys.flatMap(addition)) +
    macro('removeValiseKeys', [...keys.flatMap(removal), ...tidying])
  );
}
