import { registryKeys, type RegistryKey } from './registry';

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
  const tellExplorer = 'System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"';
  return [`!macro ${name}`, ...[...lines, tellExplorer].map((line) => `  ${line}`), '!macroend', ''].join(
    '\n',
  );
}

/** The NSIS macros that electron-builder runs on install and uninstall. The byte order mark makes NSIS read UTF-8. */
export function installerScript(): string {
  const keys = registryKeys([PROGRAM], PROGRAM);
  return `\ufeff${macro('customInstall', keys.flatMap(addition))}${macro('customUnInstall', keys.flatMap(removal))}`;
}
