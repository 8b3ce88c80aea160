// The XDG base directories. The specification says to ignore relative paths.
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

function userFolder(variable: string, standard: string): string {
  const folder = process.env[variable] ?? '';
  return isAbsolute(folder) ? folder : join(homedir(), standard);
}

function systemFolders(variable: string, standard: string): string[] {
  return (process.env[variable] || standard).split(':').filter(isAbsolute);
}

export const userData = (): string => userFolder('XDG_DATA_HOME', '.local/share');
export const userConfig = (): string => userFolder('XDG_CONFIG_HOME', '.config');
export const systemData = (): string[] => systemFolders('XDG_DATA_DIRS', '/usr/local/share:/usr/share');
export const systemConfig = (): string[] => systemFolders('XDG_CONFIG_DIRS', '/etc/xdg');
