import { showsMacOs } from './mac-metadata';
import { cleanPath, compose } from './paths';

interface StyledEntry {
  path: string;
  climbedOut: boolean;
  readonly size: number | undefined;
  readonly mode: number | undefined;
  markAsFolder(): void;
}

/** How systemd writes a dash, a space or a dot in the name of a unit. */
const UNIT_ESCAPE = /\\x2[0-9a-f]/;

/** Whether names that hold no slash at all have their folders written the Windows way. */
function showsBackslashFolders(entries: readonly StyledEntry[]): boolean {
  const nested = entries.filter(({ path }) => path.includes('\\') && !UNIT_ESCAPE.test(path));
  if (nested.length === 0) return false;
  // Without Unix modes it is from Windows, where no name can hold a backslash.
  if (nested.every(({ mode }) => mode === undefined)) return true;
  // Libraries on Windows write Unix modes too, so it takes more than one odd name, or two that share a folder.
  const isUsual = nested.length > entries.length / 2;
  if (isUsual && nested.some(({ path }, at) => at > 0 || path.split('\\').length > 2)) return true;
  const tops = nested.map(({ path }) => path.slice(0, path.indexOf('\\')));
  const folders = new Set(tops);
  return folders.size < tops.length || entries.some(({ path }) => folders.has(path));
}

function splitAtBackslashes(entry: StyledEntry): void {
  if (entry.path.endsWith('\\') && entry.size === 0) entry.markAsFolder();
  const { path, climbedOut } = cleanPath(entry.path.replaceAll('\\', '/'));
  entry.path = path;
  entry.climbedOut ||= climbedOut;
}

/**
 * How an archive's paths are written: the folder separator and the form of accents. Deciding takes all
 * of its names.
 */
export class PathStyle {
  /**
   * Set for tar and cpio, whose names are restored byte for byte so that checksum lists and build
   * files still match. A sign of macOS ends it, since macOS takes accents apart by itself.
   */
  keepsAccents: boolean = false;
  #hasSlash: boolean = false;
  #splits: boolean = false;

  /** Whether the stored names have backslashes between their folders. */
  get splits(): boolean {
    return this.#splits;
  }

  /** Normalises a name during the listing. Returns false if later names may still change it. */
  settleEarly(entry: StyledEntry): boolean {
    this.#hasSlash ||= entry.path.includes('/');
    this.keepsAccents &&= !showsMacOs(entry);
    const composed = compose(entry.path);
    if (!this.keepsAccents) entry.path = composed;
    return entry.path === composed && (this.#hasSlash || !composed.includes('\\'));
  }

  settleAll(entries: readonly StyledEntry[]): void {
    this.keepsAccents &&= !entries.some(showsMacOs);
    this.#splits ||= !entries.some(({ path }) => path.includes('/')) && showsBackslashFolders(entries);
    if (this.#splits) entries.forEach(splitAtBackslashes);
    if (!this.keepsAccents) for (const entry of entries) entry.path = compose(entry.path);
  }

  linkTarget(target: string): string {
    return this.keepsAccents ? target : compose(target);
  }
}
