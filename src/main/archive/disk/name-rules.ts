import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { compose } from '../reading/paths';
import { removeTreeSync } from './remove';
import { isTooLong, taggedName } from './free-name';

/** Which names a file system allows. The operating system does not tell: Linux mounts FAT and NTFS too. */
export interface NameRules {
  readonly ignoresCase: boolean;
  readonly windowsNames: boolean;
}

const NEVER_ALLOWED = /[\0\p{Cs}]/gu;
const NOT_ON_WINDOWS = /[<>:"\\|?*\p{Cc}]|[. ]$/gu;
const DEVICE_NAME = /^(con|prn|aux|nul|conin\$|conout\$|com[0-9¹²³]|lpt[0-9¹²³]) *(\.|$)/i;

/** Finds the rules by trying names in a scratch folder on the disk. */
export function probeNameRules(folder: string): NameRules {
  const probe = join(folder, 'probe');
  mkdirSync(probe);
  const ignoresCase = existsSync(join(folder, 'PROBE'));
  try {
    mkdirSync(join(probe, ':?'));
    return { ignoresCase, windowsNames: process.platform === 'win32' };
  } catch {
    return { ignoresCase, windowsNames: true };
  } finally {
    // The probe must not stay, because the user gets the work folder if a result cannot be moved out of it.
    removeTreeSync(probe);
  }
}

/** The nearest name that the disk can hold. */
export function fitName(name: string, isFolder: boolean, rules: NameRules): string {
  let fitted = name.replace(NEVER_ALLOWED, '_');
  if (rules.windowsNames) {
    fitted = fitted.replace(NOT_ON_WINDOWS, '_');
    if (DEVICE_NAME.test(fitted)) fitted = `_${fitted}`;
  }
  // The tag keeps long names apart that differ only in the part that is cut.
  return isTooLong(fitted) ? taggedName(fitted, isFolder, `~${crc32(name).toString(16)}`) : fitted;
}

/** Equal for names that the disk takes for the same. A Mac's also ignores how accents are written. */
export function nameKey(name: string, rules: NameRules): string {
  return rules.ignoresCase ? compose(name).toUpperCase().toLowerCase() : name;
}
