let controller: AbortController | undefined;

/** Aborted by Ctrl+C and the like, so that a job can clean up. A second signal ends the process at once. */
export function interruptSignal(): AbortSignal {
  if (!controller) {
    controller = new AbortController();
    for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK']) process.once(name, interrupt);
  }
  return controller.signal;
}

export function interrupt(): void {
  controller?.abort();
}
