import type { ElectronApplication, Page, TestInfo } from '@playwright/test';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const logFile = (profile: string) => join(profile, 'data', 'logs', 'valise.log');

export const readLog = (profile: string) =>
  existsSync(logFile(profile)) ? readFileSync(logFile(profile), 'utf8') : '';

/** The faults of the main process, its workers and its pages, each with its stack. */
export const loggedErrors = (profile: string) =>
  readLog(profile)
    .split(/^(?=\[\d{4}-)/m)
    .filter((record) => /^\[[^\]]*\] \[error\]/.test(record));

/** What one run of the app leaves in test-results/ if its test fails. */
export class Evidence {
  readonly app: ElectronApplication;
  readonly pageErrors: string[] = [];
  readonly #testInfo: TestInfo;
  readonly #run: number;
  #standardError = '';

  constructor(app: ElectronApplication, testInfo: TestInfo, run: number) {
    this.app = app;
    this.#testInfo = testInfo;
    this.#run = run;
    const watch = (page: Page) =>
      page.on('pageerror', (error) => this.pageErrors.push(error.stack || error.message));
    app.windows().forEach(watch);
    app.on('window', watch);
    app.process().stderr.on('data', (data) => (this.#standardError += data));
  }

  startTrace() {
    return this.app.context().tracing.start({ snapshots: true });
  }

  /** An app that has ended has taken its trace along. */
  async saveTrace() {
    const path = this.#testInfo.outputPath(`trace-${this.#run}.zip`);
    const [saved] = await Promise.allSettled([this.app.context().tracing.stop({ path })]);
    if (saved.status === 'fulfilled')
      this.#testInfo.attachments.push({ name: 'trace', path, contentType: 'application/zip' });
  }

  saveOutput(profile: string) {
    for (const [name, text] of Object.entries({ stderr: this.#standardError, log: readLog(profile) })) {
      const path = this.#testInfo.outputPath(`${name}-${this.#run}.txt`);
      writeFileSync(path, text);
      this.#testInfo.attachments.push({ name, path, contentType: 'text/plain' });
    }
  }
}
