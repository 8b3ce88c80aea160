import { throwIfCancelled } from '../../errors';
import type { Chunks } from '../../io/chunks';
import { Pacer } from '../../io/pacer';
import { BaseArchive, type OpenContext } from '../../reading/base-archive';
import { deliver, Verifier, type Request } from '../../reading/sink';
import type { FileType } from '../format';
import { ListedEntry } from './entry';
import type { Lister } from './item';

/** An archive whose entries can each be read by itself: an ISO image, LHA or xar. */
export class ListedArchive extends BaseArchive<ListedEntry> {
  readonly #lister: Lister;

  constructor(context: OpenContext, { id, label }: FileType, lister: Lister) {
    super(context, { type: id, label, sequential: false });
    this.#lister = lister;
  }

  protected async list(signal: AbortSignal): Promise<void> {
    const { names } = this.context;
    const items = this.#lister({
      ledger: this.ledger,
      noteDamage: (problem) => this.noteDamage(problem),
      noteMissingEnd: () => this.notices.push({ code: 'no-end-mark' }),
    });
    const originals = new Map<string, ListedEntry>();
    const pacer = new Pacer();
    for (const item of items) {
      const original = item.identity === undefined ? undefined : originals.get(item.identity);
      const entry = new ListedEntry(this, item, original);
      if (item.identity !== undefined && !original) originals.set(item.identity, entry);
      names.maker ??= item.maker;
      names.add(entry, item.rawName);
      this.add(entry);
      if (pacer.isDue()) await pacer.rest();
      throwIfCancelled(signal);
    }
  }

  protected async serve(requests: readonly Request<ListedEntry>[], signal: AbortSignal): Promise<void> {
    const pacer = new Pacer();
    for (const { entry, sink } of requests) {
      if (!sink.closed) await deliver(contentsOf(entry, pacer, signal), sink);
    }
  }
}

async function* contentsOf(entry: ListedEntry, pacer: Pacer, signal: AbortSignal): Chunks {
  const verifier = new Verifier(entry);
  for await (const chunk of entry.item.read(signal)) {
    verifier.add(chunk);
    yield chunk;
    if (pacer.isDue()) await pacer.rest();
  }
  verifier.finish();
}
