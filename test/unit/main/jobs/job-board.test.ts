import { afterEach, expect, test, vi } from 'vitest';
import { failure } from '../../../../src/main/archive/errors';
import { JobBoard } from '../../../../src/main/jobs/job-board';

const titles = { title: 'Working', failed: 'It failed' };
const side = { isFolder: false, size: 1, modified: 0 };
const conflictAt = (path) => ({ path, existing: side, incoming: side });

async function answer(board, reply) {
  await expect.poll(() => board.state.asking).toBeDefined();
  const { id, question } = board.state.asking;
  board.answer(id, reply);
  return question;
}

afterEach(() => vi.useRealTimers());

test('an error becomes a failed outcome that stays while later jobs come and go', async () => {
  const board = new JobBoard();
  await board.run({ ...titles, title: 'Other' }, () => Promise.reject(failure('disk-full')));
  await board.run(titles, async () => ({ summary: 'First' }));
  await board.run(titles, async () => ({ summary: 'Second' }));
  expect(board.state.jobs.map(({ result }) => [result.summary, result.failures.count])).toEqual([
    ['It failed', 1],
    ['Second', 0],
  ]);
});

test('an answer for all covers the conflicts that already wait', async () => {
  const board = new JobBoard();
  let choices;
  const ended = board.run(titles, async (job) => {
    choices = await Promise.all(['a', 'b', 'c'].map((path) => job.onConflict(conflictAt(path))));
  });
  expect(await answer(board, { kind: 'conflict', choice: 'skip', forAll: false })).toMatchObject({
    conflict: { path: 'a' },
  });
  await answer(board, { kind: 'conflict', choice: 'replace', forAll: true });
  await ended;
  expect(choices).toEqual(['skip', 'replace', 'replace']);
});

test('cancelling withdraws the question, replaces nothing and clears the board', async () => {
  const board = new JobBoard();
  let choice;
  const ended = board.run(titles, async (job) => {
    choice = await job.onConflict(conflictAt('a'));
    job.signal.throwIfAborted();
    return { summary: 'Done' };
  });
  await expect.poll(() => board.state.asking).toBeDefined();
  board.find(board.state.jobs[0].id).cancel();
  expect([await ended, choice]).toEqual([undefined, 'skip']);
  expect(board.state).toEqual({ jobs: [], asking: undefined });
});

test('speed and time left follow from the recent progress', async () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  const board = new JobBoard();
  let state;
  await board.run(titles, async (job) => {
    job.onProgress({ bytes: 0, fraction: 0 });
    vi.advanceTimersByTime(2000);
    job.onProgress({ bytes: 500, fraction: 0.25 });
    state = job.state;
  });
  expect(state).toMatchObject({ bytesPerSecond: 250, secondsLeft: 6 });
});

test('the window is sent only the first of very many problems', async () => {
  const board = new JobBoard();
  await board.run(titles, async () => ({ summary: '', failures: Array(5000).fill({ code: 'damaged' }) }));
  const { first, count } = board.state.jobs[0].result.failures;
  expect([first.length, count]).toEqual([200, 5000]);
});

test('a warning outlasts later jobs', async () => {
  const board = new JobBoard();
  await board.run(titles, async () => ({ summary: 'Left out', isWarning: true }));
  await board.run({ ...titles, title: 'Other' }, async () => ({ summary: 'Done' }));
  expect(board.state.jobs.map(({ result }) => result.tone)).toEqual(['warning', 'success']);
});

test('an action runs once and takes its report away, unless it throws', async () => {
  const board = new JobBoard();
  const run = vi.fn().mockRejectedValueOnce(failure('disk-full')).mockResolvedValue(undefined);
  await board.run(titles, async () => ({ summary: 'Done', actions: [{ label: 'Keep Them', run }] }));
  const { id } = board.state.jobs[0];
  await expect(board.act(id, 0)).rejects.toThrow('disk-full');
  expect(board.state.jobs[0].result.actions).toEqual(['Keep Them']);
  await Promise.all([board.act(id, 0), board.act(id, 0)]);
  expect([run.mock.calls.length, board.state.jobs]).toEqual([2, []]);
});

test('Try Again is offered for a cause that may pass, and its job replaces the report', async () => {
  const board = new JobBoard();
  const work = vi.fn().mockRejectedValueOnce(failure('disk-full')).mockRejectedValue(failure('damaged'));
  const start = () => board.run({ ...titles, retry: start }, work);
  await start();
  expect(board.state.jobs[0].result.actions).toEqual(['Try Again']);
  await board.act(board.state.jobs[0].id, 0);
  expect(board.state.jobs).toMatchObject([
    { result: { actions: [], failures: { first: [{ code: 'damaged' }] } } },
  ]);
});

test('the same error shows once, and goes when the same work succeeds', async () => {
  const board = new JobBoard();
  const summaries = () => board.state.jobs.map(({ result }) => result.summary);
  await board.run(titles, async () => ({ summary: 'Damaged', failures: [{ code: 'damaged' }] }));
  for (const code of ['disk-full', 'disk-full', 'no-permission'])
    await board.run(titles, () => Promise.reject(failure(code)));
  expect(summaries()).toEqual(['Damaged', 'It failed', 'It failed']);
  await board.run(titles, async () => ({ summary: 'Done' }));
  expect(summaries()).toEqual(['Damaged', 'Done']);
});
