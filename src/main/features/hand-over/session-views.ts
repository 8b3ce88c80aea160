// The worker's side of handing over without staging: one mount, with a folder for each drag or copy.
import { EventEmitter, once } from 'node:events';
import { constants } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parentOf } from '../../../shared/entry-path';
import type { Report } from '../../../shared/extraction';
import type { Problem } from '../../../shared/problem';
import type { Entry } from '../../archive/archive';
import { failure } from '../../archive/errors';
import { mountTree } from '../../archive/mount/mount';
import type { MountedFolder } from '../../archive/mount/nodes';
import { View } from '../../archive/mount/view';
import { isRefusal } from '../../archive/mount/view-files';
import type { SessionServices } from '../../session-worker/operation';
import type { ResolvedSelection } from '../../session-worker/resolve-nodes';
import { isFolder } from '../../session-worker/tree';

/** A copy of many files has none open at times, so it counts as over only after this long without a read. */
const IDLE_MS = 2000;
const POLL_INTERVAL_MS = 200;
/** Problems that come together are reported together. */
const GATHER_MS = 500;

export type ViewReport = Pick<Report, 'failures' | 'notices'>;

interface Shown {
  readonly view: View;
  readonly revision: number;
  readonly files: number;
  readonly since: number;
}

/** Each selected item is at the top of its view, also a filter's matches from several folders. */
function nameStartIn({ items, base }: ResolvedSelection): (entry: Entry) => number {
  if (items.every(({ path }) => parentOf(path) === base)) return () => (base === '' ? 0 : base.length + 1);
  const folders = new Set(items.filter(isFolder).map(({ path }) => path));
  return ({ path }) => {
    let top = path;
    for (let above = parentOf(path); above; above = parentOf(above)) if (folders.has(above)) top = above;
    return top.lastIndexOf('/') + 1;
  };
}

const viewsBySession = new WeakMap<SessionServices, SessionViews>();

export class SessionViews {
  readonly #session: SessionServices;
  /** By the name of their folder. */
  readonly #shown: Map<string, Shown> = new Map();
  readonly #events: EventEmitter = new EventEmitter();
  readonly #unreported: { readonly failures: Problem[]; readonly notices: Problem[] } = {
    failures: [],
    notices: [],
  };
  #folder: string | undefined;
  #count: number = 0;

  static of(session: SessionServices): SessionViews {
    const views = viewsBySession.get(session) ?? new SessionViews(session);
    viewsBySession.set(session, views);
    return views;
  }

  private constructor(session: SessionServices) {
    this.#session = session;
    // A copy out of the mount counts as a job, because editing the archive would interrupt it.
    session.countAsJob(() => (this.#isIdle(0) ? undefined : this.untilIdle(0)));
  }

  async mount(folder: string): Promise<void> {
    const attributes = { mode: constants.S_IFDIR | 0o700, size: 0, modified: Date.now() };
    const root: MountedFolder = {
      kind: 'folder',
      attributes: () => attributes,
      // The root lists as empty, so a program that walks the cache folder, such as a backup, causes no
      // decoding or password prompt.
      list: () => Promise.resolve([]),
      find: (name) => Promise.resolve(this.#shown.get(name)?.view.root),
    };
    const mount = await mountTree(folder, root);
    this.#folder = folder;
    void mount.ended.then(() => (this.#folder = undefined));
    this.#session.onClose(async () => {
      await mount.stop();
      await Promise.all(Array.from(this.#shown.values(), ({ view }) => view.close()));
    });
  }

  /**
   * Adds a view of the selection and returns its paths. Returns nothing if a size is unknown or the archive
   * is damaged, since only extracting handles those.
   */
  async add(
    selection: ResolvedSelection,
    revision: number,
    signal: AbortSignal,
  ): Promise<string[] | undefined> {
    const { archive, entries } = selection;
    const files = entries.filter(({ type }) => type === 'file');
    const folder = this.#folder;
    if (folder === undefined || archive.damage.length > 0 || files.some(({ size }) => size === undefined))
      return undefined;
    archive.assertUnchanged();
    this.#dropOlderThan(revision);
    const view = new View(archive, {
      entries,
      nameStart: nameStartIn(selection),
      refusesSlowTypeProbes: true,
      onFailure: (problem) => this.#reportFailure(problem),
      onNotice: (problem) => this.#report('notices', problem),
    });
    const names = await view.topNames();
    if (signal.aborted) throw failure('cancelled');
    const name = String(++this.#count);
    this.#shown.set(name, { view, revision, files: files.length, since: performance.now() });
    return names.map((top) => join(folder, name, top));
  }

  async nextReport(signal: AbortSignal): Promise<ViewReport> {
    const { failures, notices } = this.#unreported;
    if (failures.length + notices.length === 0) await once(this.#events, 'problem', { signal });
    await sleep(GATHER_MS);
    return { failures: failures.splice(0), notices: notices.splice(0) };
  }

  /**
   * Waits until no program is reading. One that has not opened every file may be asking its user a question,
   * so it gets `timeoutMs` to go on.
   */
  async untilIdle(timeoutMs: number, signal?: AbortSignal): Promise<void> {
    while (!this.#isIdle(timeoutMs)) await sleep(POLL_INTERVAL_MS, undefined, { signal });
  }

  #isIdle(timeoutMs: number): boolean {
    const now = performance.now();
    return [...this.#shown.values()].every(({ view: { usage }, files, since }) => {
      if (usage.openFiles > 0 || now - usage.lastUsedAt < IDLE_MS) return false;
      const isTaken = usage.filesOpened >= files && usage.lastUsedAt > since;
      return isTaken || now - Math.max(since, usage.lastUsedAt) >= timeoutMs;
    });
  }

  #dropOlderThan(revision: number): void {
    for (const [name, shown] of this.#shown) {
      if (shown.revision === revision || shown.view.usage.openFiles > 0) continue;
      this.#shown.delete(name);
      void shown.view.close();
    }
  }

  #reportFailure(problem: Problem): void {
    if (isRefusal(problem)) return;
    this.#report(
      'failures',
      problem.code === 'archive-closed' ? { ...problem, code: 'view-outdated' } : problem,
    );
  }

  #report(kind: keyof ViewReport, problem: Problem): void {
    this.#unreported[kind].push(problem);
    this.#events.emit('problem');
  }
}
