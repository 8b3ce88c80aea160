/** Work that makes chunks. It starts with the first `next`, and goes on by itself while it has room. */
type Run = AsyncGenerator<Buffer, unknown>;

interface StartedRun {
  readonly run: Run;
  readonly first: Promise<IteratorResult<Buffer, unknown>>;
}

/** The chunks of every task's run in order, with up to `count` runs under way at once. */
export async function* sideBySide<Task>(
  tasks: AsyncIterable<Task>,
  runOf: (task: Task) => Run,
  count: number,
): AsyncGenerator<Buffer> {
  const started: StartedRun[] = [];
  async function* finishUntil(left: number): AsyncGenerator<Buffer> {
    for (let oldest; started.length > left && (oldest = started[0]); started.shift()) {
      const step = await oldest.first;
      if (!step.done) yield step.value;
      yield* oldest.run;
    }
  }

  try {
    for await (const task of tasks) {
      const run = runOf(task);
      const first = run.next();
      first.catch(() => undefined); // Thrown when its turn comes.
      started.push({ run, first });
      yield* finishUntil(count - 1);
    }
    yield* finishUntil(0);
  } finally {
    await Promise.all(started.map(({ run }) => run.return(undefined)));
  }
}
