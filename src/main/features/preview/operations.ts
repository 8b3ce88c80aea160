import type { Request } from '../../../shared/ipc/contract';
import type { EntryId } from '../../../shared/ipc/ids';
import { isMedia, isPictureName, type MediaPreview } from '../../../shared/preview';
import { peek } from '../../archive/inspect/peek';
import type { Seekable } from '../../archive/inspect/preview/seekable';
import { KeyedValues } from '../../session-worker/keyed-values';
import type { Operations } from '../../session-worker/operation';
import { isFolder } from '../../session-worker/tree';
import { pictureSequence } from './picture-sequence';

const shown = new KeyedValues<{ readonly preview: MediaPreview; readonly contents: Seekable }>();

export const previewOperations = {
  async previewShow({ archives, signal, send }, { key, entry, unlock, ...options }: Request<'preview:show'>) {
    if (!unlock && archives.isLocked(entry))
      return send('preview:shown', { key, preview: { kind: 'locked' } });
    const { previewEntry } = await import('../../archive/inspect/preview/preview-entry');
    const file = archives.entry(entry);
    await previewEntry(file, { ...options, path: file.path, signal }, (preview, contents) => {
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

  async previewSequence({ archives }, id: EntryId) {
    const { browsed, node } = archives.nodeOf(id);
    const item = browsed.tree.item(node);
    const isAmongPictures = isFolder(item) || (item.type === 'file' && isPictureName(item.path));
    const nodes = isAmongPictures ? await pictureSequence(browsed) : Uint32Array.of(node);
    // The nodes mean nothing if the archive was read anew meanwhile.
    archives.nodeOf(id);
    const at = Math.max(0, nodes.indexOf(node));
    return { listing: archives.listings.add({ browsed, nodes }), count: nodes.length, at };
  },

  /** The pass that reaches an entry goes on to keep its neighbours. */
  async previewPrepare({ archives, signal }, id: EntryId) {
    if (!archives.nodeOf(id).browsed.archive.info.sequential || archives.isLocked(id)) return;
    await peek(archives.entry(id).open(signal), () => Promise.resolve());
  },

  async previewDigest({ archives, signal }, id: EntryId) {
    const { sha256 } = await import('../../archive/inspect/digest');
    return sha256(archives.entry(id).open(signal));
  },
} satisfies Operations;
