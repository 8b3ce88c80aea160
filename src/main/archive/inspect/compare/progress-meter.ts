import type { Progress } from '../../../../shared/extraction';

const PROGRESS_MS = 100;

/** Reports the bytes read on both sides of a comparison, until it is stopped. */
export class ProgressMeter {
  #bytes: number = 0;
  #totalBytes: number | undefined;
  readonly #timer: NodeJS.Timeout | undefined;

  constructor(onProgress: ((progress: Progress) => void) | undefined) {
    this.#timer = onProgress && setInterval(() => onProgress(this.#progress()), PROGRESS_MS);
  }

  readonly add = (count: number): void => void (this.#bytes += count);

  expect(furtherBytes: number): void {
    this.#totalBytes = this.#bytes + furtherBytes;
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  #progress(): Progress {
    const [bytes, totalBytes] = [this.#bytes, this.#totalBytes];
    return {
      bytes,
      totalBytes,
      entries: 0,
      fraction: totalBytes ? Math.min(1, bytes / totalBytes) : undefined,
    };
  }
}
