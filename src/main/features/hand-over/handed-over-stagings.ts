// Once staged files are given to another program, saves to them are watched, and closing the archive warns.
import { setTimeout as sleep } from 'node:timers/promises';
import { saveText } from '../../../shared/text/hand-over';
import type { AppWindow, CloseWarning } from '../../app/app-window';
import { failure } from '../../archive/errors';
import { foldersInUse } from './in-use';
import { SaveWatcher, type UpdateEntry } from './save-watcher';
import type { Staging } from './staging';
import { rescueFolders } from './staging-area';

/** By then a launcher that only passes the file on to a running app has ended. */
const APP_STARTS_WITHIN_MS = 5000;

/**
 * Whether an app was started with the file. `none`: no. `seen`: yes, and its process was found using the
 * file, so it can be told when it stops. `unseen`: yes, but that cannot be told, as with many apps.
 */
type AppUse = 'none' | 'unseen' | 'seen';

/** The stagings of one window that other programs were given. */
export class HandedOverStagings {
  readonly #window: AppWindow;
  readonly #updateEntry: UpdateEntry;
  readonly #handedOver: Map<Staging, AppUse> = new Map();

  constructor(window: AppWindow, updateEntry: UpdateEntry) {
    this.#window = window;
    this.#updateEntry = updateEntry;
  }

  /** Call before another program learns the paths. */
  track(staging: Staging): void {
    if (staging.released.aborted) throw failure('cancelled');
    if (this.#handedOver.has(staging)) return;
    staging.handOver();
    this.#handedOver.set(staging, 'none');
    this.#window.closeWarnings.add(this.#warning);
    staging.released.addEventListener('abort', () => {
      this.#handedOver.delete(staging);
      if (this.#handedOver.size === 0) this.#window.closeWarnings.delete(this.#warning);
    });
    // Should watching fail, the sweeper still rescues every save.
    new SaveWatcher(this.#window, staging, this.#updateEntry).run().catch(() => undefined);
  }

  /** Notes that an app was started with the file of a tracked staging. */
  async markOpened(staging: Staging): Promise<void> {
    if (this.#handedOver.has(staging)) this.#handedOver.set(staging, 'unseen');
    await sleep(APP_STARTS_WITHIN_MS);
    const isSeen = (await foldersInUse([staging.folder])).length > 0;
    if (isSeen && this.#handedOver.has(staging)) this.#handedOver.set(staging, 'seen');
  }

  readonly #warning: CloseWarning = async () => {
    const inUse = await foldersInUse([...this.#handedOver.keys()].map(({ folder }) => folder));
    const open = [...this.#handedOver]
      .filter(
        ([{ folder, isEdited }, appUse]) =>
          inUse.includes(folder) || appUse === 'unseen' || (appUse === 'none' && isEdited),
      )
      .map(([{ facts }]) => facts);
    const [first] = open;
    if (!first) return undefined;
    const isOneItem = open.every(({ name, count }) => name === first.name && count === 1);
    const { edits } = rescueFolders();
    return {
      title: isOneItem ? saveText.openElsewhere(first.name) : saveText.severalOpenElsewhere,
      message: open.some(({ isEncrypted }) => isEncrypted)
        ? saveText.closeDecryptedMessage(edits)
        : saveText.closeMessage(edits),
      choices: [saveText.closeAnyway],
    };
  };
}
