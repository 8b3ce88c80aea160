import type { Request } from '../../../shared/ipc/contract';
import type { EntryId } from '../../../shared/ipc/ids';
import { isMedia, type MediaPreview } from '../../../shared/preview';
import type { Seekable } from '../../archive/inspect/preview/seekable';
import { KeyedValues } from '../../session-worker/keyed-values';
import type { Operations } from '../../session-worker/operation';

const shown = new KeyedValues<{ readonly preview: MediaPreview; readonly contents: Seekable }>();

export const previewOperations = {
  async previewShow({ archives, signal, send }, { key, entry, unlock, ...options }: Request<'preview:show'>) {
    if (!unlock && archives.isLocked(entry))
      return send('preview:shown', { key, preview: { kind: 'locked' } });
    const { previewEntry } = await import('../../archive/inspect/preview/preview-entry');
    await previewEntry(archives.entry(entry), { ...options, signal }, (preview, contents) => {
      send('preview:shown', { key, preview });
      return contents && isMedia(preview) ? shown.keepUntil(signal, key, { preview, contents }) : undefined;
    });
  },

  previewMedia: (_context, key: string) => shown.get(key).preview,

  // The bytes are copied, because posting a slice would send the whole buffer behind it.
  previewRead: async (_context, { key, position, length }: Request<'preview:read'>) =>
    new Uint8Array(await shown.get(key).contents.read(position, length)),

  /** A picture that cannot be read has no thumbnail; its preview says why. */
  async previewPictures({ archives, signal }, ids: readonly EntryId[]) {
    const { readPicture } = await import('../../archive/inspect/preview/preview-entry');
    return Promise.all(
      ids.map(async (id) =>
        archives.isLocked(id) ? undefined : readPicture(archives.entry(id), signal).catch(() => undefined),
      ),
    );
  },

  async previewDigest({ archives, signal }, id: EntryId) {
    const { sha256 } = await import('../../archive/inspect/digest');
    return sha256(archives.entry(id).open(signal));
  },
} satisfies Operations;
