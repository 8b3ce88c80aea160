import { tarTypes } from '../../../../shared/writing';
import { problemOf, throwIfCancelled } from '../../errors';
import type { ByteReader } from '../../io/byte-reader';
import { Pacer } from '../../io/pacer';
import { BaseArchive, type Opening } from '../../reading/base-archive';
import { cleanPath } from '../../reading/paths';
import type { Request, Sink } from '../../reading/sink';
import type { FileType } from '../format';
import { StreamEntry } from './entry';
import type { Container, Member } from './member';
import type { Stream } from './stream';

const DAMAGE: readonly string[] = ['damaged', 'bad-checksum', 'truncated'];

/** Requests made while an entry is being visited. */
interface Visit {
  readonly entry: StreamEntry;
  sink: Sink | undefined;
}

/** A container read front to back, through a decoder or not: tar, cpio, or one compressed file. */
export class StreamArchive extends BaseArchive<StreamEntry> {
  readonly #container: Container;
  readonly #stream: Stream;
  #visiting: Visit | undefined;
  /** Requests for bytes that the scan had passed. They wait for its end, to share one more pass. */
  #postponed: (() => void)[] = [];

  constructor(opening: Opening, { id, label }: FileType, container: Container, stream: Stream) {
    super(opening, {
      type: id,
      label,
      sequential: stream.isCompressed,
      listsByDecoding: stream.isCompressed,
    });
    this.#container = container;
    this.#stream = stream;
    opening.names.maker = 'unix';
    this.spelling.keepsAccents = true;
    const tarType = tarTypes.find((type) => type === id);
    if (tarType) {
      this.allowEditing(tarType, async (...edit) =>
        (await import('../tar/write/tar-editor')).editTar(tarType, stream, await this.scan(), ...edit),
      );
    }
  }

  override request(entry: StreamEntry, sink: Sink, forLink: boolean): void {
    const visit = this.#visiting;
    if (!visit) super.request(entry, sink, forLink);
    else if (visit.entry === entry && !visit.sink) visit.sink = sink;
    else this.#postponed.push(() => super.request(entry, sink, forLink));
  }

  override async close(): Promise<void> {
    await this.#stream.close();
    await super.close();
  }

  protected async list(
    signal: AbortSignal,
    visit: (entry: StreamEntry) => Promise<void> | void,
  ): Promise<void> {
    const reader = this.#stream.open(signal);
    const byName = new Map<string, StreamEntry>();
    const pacer = new Pacer();
    let last: StreamEntry | undefined;
    try {
      for await (const member of this.#container.members(reader, (problem) => this.noteDamage(problem))) {
        const entry = this.#entryOf(member, byName);
        if (!entry) continue;
        last = entry;
        if (member.isFromMacOs) this.spelling.keepsAccents = false;
        // An entry with a legacy name is visited later, when all names can be judged together.
        if (this.opening.names.add(entry, member.name)) await this.#visit(entry, visit, reader);
        if (pacer.isDue()) {
          this.scanned = this.#stream.fractionRead(reader);
          await pacer.rest();
          throwIfCancelled(signal);
        }
      }
      await reader.drain();
      if (last && last.size === undefined) last.size = reader.position;
      this.ledger.account(0, this.opening.source.size);
    } catch (error) {
      throwIfCancelled(signal);
      this.assertUnchanged();
      const problem = problemOf(error);
      if (!DAMAGE.includes(problem.code)) throw error;
      // A cut harms only the last file, unless garbage came before it. Other damage may be in any.
      const isCleanCut =
        problem.code === 'truncated' && !this.damage.some(({ code }) => code === 'bad-header');
      const isUnlocated = this.#stream.isCompressed && !isCleanCut && last?.size !== undefined;
      this.noteDamage(isUnlocated ? { code: 'stream-damaged' } : problem);
    } finally {
      await reader.close();
      for (const request of this.#postponed.splice(0)) request();
    }
  }

  protected async serve(requests: readonly Request<StreamEntry>[], signal: AbortSignal): Promise<void> {
    const reader = this.#stream.open(signal);
    const pacer = new Pacer();
    try {
      for (const { entry, sink } of requests) {
        if (!sink.closed) await entry.copy(reader, sink);
        if (pacer.isDue()) await pacer.rest();
      }
    } finally {
      await reader.close();
    }
  }

  #entryOf(member: Member, byName: Map<string, StreamEntry>): StreamEntry | undefined {
    const key = cleanPath(member.name).path;
    const hardLinkTo =
      member.hardLinkTo === undefined ? undefined : byName.get(cleanPath(member.hardLinkTo).path);
    if (member.hardLinkTo !== undefined && !hardLinkTo) {
      const text = (raw: string): string => Buffer.from(raw, 'latin1').toString();
      this.noteDamage({ code: 'link-target-missing', path: text(key), detail: text(member.hardLinkTo) });
      return undefined;
    }
    // A file and a folder of one name both survive.
    const name = member.type === 'directory' ? `${key}/` : key;
    const supersedes = this.#container.laterWins ? byName.get(name) : undefined;
    const entry = new StreamEntry(this, member, { hardLinkTo, supersedes });
    byName.set(name, entry);
    this.add(entry);
    return entry;
  }

  async #visit(
    entry: StreamEntry,
    visit: (entry: StreamEntry) => Promise<void> | void,
    reader: ByteReader,
  ): Promise<void> {
    const visiting: Visit = (this.#visiting = { entry, sink: undefined });
    let held: Promise<void> | void;
    try {
      held = visit(entry);
    } finally {
      this.#visiting = undefined;
    }
    if (visiting.sink) await entry.copy(reader, visiting.sink);
    if (held) await held;
  }
}
