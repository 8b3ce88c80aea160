// This folder runs on threads of the page. It must import nothing else of the page, which would start the app there.

export type WorkerReply<Result> = { readonly result: Result } | { readonly error: string };

/** The thread's side of `startWorker`. */
export function serve<Task, Result>(handle: (task: Task) => Result | Promise<Result>): void {
  self.onmessage = async ({ data }: MessageEvent<Task>) => {
    try {
      const result = await handle(data);
      self.postMessage({ result }, { transfer: result instanceof ImageBitmap ? [result] : [] });
    } catch (error) {
      self.postMessage({ error: String(error) });
    }
  };
}
