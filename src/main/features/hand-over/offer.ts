// Turns a selection into paths that another program can read: staged files, or a view in a mount.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Selection } from '../../../shared/ipc/ids';
import { handOverText } from '../../../shared/text/hand-over';
import type { AppWindow } from '../../app/app-window';
import type { JobOutcome } from '../../jobs/job';
import type { JobOptions } from '../../jobs/job-board';
import type { SelectionFacts } from './operations';
import { stagerOf } from './stager';
import type { Staging } from './staging';
import { viewMountOf } from './view-mount';

/** A longer press is taken as the start of a drag, not a click. */
const CLICK_MS = 150;

type Paths = readonly [string, ...string[]];

export interface Offer {
  readonly facts: SelectionFacts;
  readonly paths: Paths;
  /** Unset for a view. */
  readonly staging: Staging | undefined;
}

export interface OfferRequest {
  readonly purpose: keyof typeof handOverText.failed;
  readonly signal?: AbortSignal;
  readonly retry?: () => unknown;
}

const awaited = new WeakMap<Staging, Promise<Paths | undefined>>();

/**
 * Whether to extract the files rather than serve them from the mount. Only staged files can be saved to, but
 * a view is ready at once and leaves nothing decrypted on disk.
 */
const isBetterStaged = ({ isQuick, isEncrypted }: SelectionFacts): boolean => isQuick && !isEncrypted;

function jobFor({ name, count }: SelectionFacts, { purpose, retry }: OfferRequest): JobOptions {
  return {
    title: handOverText.preparing(name, count),
    failed: handOverText.failed[purpose](name, count),
    retry,
  };
}

function outcomeFor({ name, count }: SelectionFacts, { purpose }: OfferRequest): JobOutcome | undefined {
  return purpose === 'copy' ? { summary: handOverText.copied(name, count) } : undefined;
}

function abandon(staging: Staging): void {
  if (!staging.isHandedOver) staging.release();
}

/** Shows the wait for a staging as a job, and yields its files if every one is complete. */
async function awaitStaging(
  { board }: AppWindow,
  staging: Staging,
  request: OfferRequest,
): Promise<Paths | undefined> {
  const { facts } = staging;
  const options = jobFor(facts, request);
  let paths: Paths | undefined;
  await board.run(options, async (job) => {
    staging.onProgress = job.onProgress;
    job.signal.addEventListener('abort', () => abandon(staging));
    const { failures, notices, results, leftOut } = await staging.report;
    const [first, ...rest] = results;
    if (failures.length > 0) return { summary: options.failed, failures, notices };
    if (first === undefined)
      return { summary: options.failed, failures: [{ code: 'nothing-staged' }], notices };
    if (staging.released.aborted) return undefined;
    paths = [first, ...rest];
    const outcome = outcomeFor(facts, request);
    if (leftOut === 0) return outcome && { ...outcome, notices };
    return { summary: handOverText.prepared(facts.name, facts.count), ...outcome, notices, isWarning: true };
  });
  if (!paths) abandon(staging);
  return paths;
}

async function stage(
  window: AppWindow,
  selection: Selection,
  facts: SelectionFacts,
  request: OfferRequest,
): Promise<Offer | undefined> {
  const stager = stagerOf(window.archive.sessionOf(selection));
  const staging = await (request.purpose === 'open'
    ? stager.forOpening(selection, facts)
    : stager.forCopying(selection, facts));
  request.signal?.addEventListener('abort', () => abandon(staging));
  // A second request for a staging that still runs waits behind the first, so that one job shows.
  const begin = (): Promise<Paths | undefined> => awaitStaging(window, staging, request);
  const ready = awaited.get(staging)?.then((earlier) => earlier && begin()) ?? begin();
  awaited.set(staging, ready);
  const paths = await ready;
  return paths && { facts, paths, staging };
}

async function view(
  window: AppWindow,
  selection: Selection,
  facts: SelectionFacts,
  request: OfferRequest,
): Promise<Offer | 'impossible' | undefined> {
  const viewMount = viewMountOf(window, window.archive.sessionOf(selection));
  if (!viewMount) return 'impossible';
  let offer: Offer | 'impossible' | undefined;
  // It takes time only while the archive is still being listed.
  await window.board.run(jobFor(facts, request), async (job) => {
    const signal = AbortSignal.any([job.signal, request.signal ?? job.signal]);
    const [first, ...rest] = (await viewMount.pathsOf(selection, signal)) ?? [];
    offer = first === undefined ? 'impossible' : { facts, paths: [first, ...rest], staging: undefined };
    return first === undefined ? undefined : outcomeFor(facts, request);
  });
  return offer;
}

/** Yields nothing if it failed or was cancelled, which the window then shows. */
export async function makeOffer(
  window: AppWindow,
  selection: Selection,
  request: OfferRequest,
): Promise<Offer | undefined> {
  const facts = await window.archive.sessionOf(selection).call('describeForHandOver', selection);
  const mayView = (request.purpose === 'drag' || request.purpose === 'copy') && !isBetterStaged(facts);
  const viewed = mayView ? await view(window, selection, facts, request) : 'impossible';
  return viewed === 'impossible' ? stage(window, selection, facts, request) : viewed;
}

/** Starts preparing a pressed selection, in case it is about to be dragged. An abort discards the work. */
export async function anticipateOffer(
  window: AppWindow,
  selection: Selection,
  signal: AbortSignal,
): Promise<void> {
  const session = window.archive.sessionOf(selection);
  const facts = await session.call('describeForHandOver', selection, { signal });
  if (!isBetterStaged(facts)) {
    await sleep(CLICK_MS, undefined, { signal });
    // A mere press neither asks for a password nor decrypts anything.
    if ((await viewMountOf(window, session)?.isMounted) || facts.isEncrypted) return;
  }
  await stagerOf(session).anticipate(selection, facts, signal);
}
