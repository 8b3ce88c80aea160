import { tarTypes } from '../../../../shared/writing';
import { problemOf, throwIfCancelled } from '../../errors';
import type { ByteReader } from '../../io/byte-reader';
import { Pacer } from '../../io/pacer';
import { BaseArchive, type OpenContext } from '../../reading/base-archive';
import { skipPadding } from '../../reading/byte-ledger';
import type { Findings } from '../../reading/findings';
import { cleanPath } from '../../reading/paths';
import type { Request, Sink } from '../../reading/sink';
import { cpioContainer } from '../cpio/members';
import { accountForSignature, accountForStub } from '../known-bytes';
import { stubMayEndAt } from '../stub';
import { tarType as plainTar } from '../tar/signature';
import { countRest, damagedTail } from './ending';
import { StreamEntry } from './entry';
import type { Member } from './member';
import { payloadOrClose, streamAt, type Payload } from './payload';
import { RangeCopier } from './range-copier';

const DAMAGE: readonly string[] = ['damaged', 'bad-checksum', 'truncated'];
/** For an uncompressed container larger than this, worker threads are started before it is listed. */
const LARGE = 32 * 1024 * 1024;

/** Requests made while an entry is being visited. */
interface Visit {
  readonly entry: StreamEntry;
  sink: Sink | undefined;
}

type Visitor = (entry: StreamEntry) => Promise<void> | void;

/** Containers read front to back, through a decoder or not: tar, cpio, ar, or one compressed file. */
export class StreamArchive extends BaseArchive<StreamEntry> {
  readonly #first: Payload;
  readonly #headerLength: number;
  readonly #copier: RangeCopier;
  #visiting: Visit | undefined;
  /** Requests for bytes that the scan had passed. They wait for its end, to share one more pass. */
  #postponed: (() => void)[] = [];

  /** `headerLength` is how much of the file's start is its format's own, as in an RPM. */
  constructor(context: OpenContext, first: Payload, headerLength: number = 0) {
    const {
      stream,
      type: { id, label },
    } = first;
    super(context, {
      type: id,
      label,
      sequential: stream.isCompressed,
      listsByDecoding: stream.isCompressed,
      // Any other container may be followed by a compressed one.
      isUncompressedStream: id === plainTar.id,
    });
    this.#first = first;
    this.#headerLength = headerLength;
    this.#copier = new RangeCopier(context.source);
    if (context.options.readsAll && !stream.isCompressed && context.source.size > LARGE)
      this.#copier.warmUp();
    context.names.maker = 'unix';
    this.pathStyle.keepsAccents = true;
    const tarType = tarTypes.find((type) => type === id);
    if (tarType) {
      this.allowEditing(tarType, async (...edit) => {
        const entries = await this.scan();
        await (
          await import('../tar/write/tar-editor')
        ).editTar(tarType, stream, entries, this.pathStyle.splits, ...edit);
      });
    }
  }

  override request(entry: StreamEntry, sink: Sink, forLink: boolean): void {
    const visit = this.#visiting;
    if (!visit) super.request(entry, sink, forLink);
    else if (visit.entry === entry && !visit.sink) visit.sink = sink;
    else this.#postponed.push(() => super.request(entry, sink, forLink));
  }

  override async close(): Promise<void> {
    await this.#first.stream.close();
    await super.close();
  }

  protected override stopReading(): Promise<void> {
    return this.#copier.close();
  }

  protected async list(signal: AbortSignal, visit: Visitor): Promise<void> {
    const { source } = this.context;
    // An edit writes back one tar, so what follows an ordinary one is only mentioned.
    const isOneTar = tarTypes.some((type) => type === this.info.type);
    const byName = new Map<string, StreamEntry>();
    this.ledger.account(0, this.#headerLength);
    // A damaged first member must not pass for a part of the program before it.
    const { start } = this.#first.stream;
    if (stubMayEndAt(source, start)) accountForStub(source, this.ledger, start);
    try {
      for (let payload: Payload | undefined = this.#first; payload;) {
        if (payload.stream.isCompressed)
          this.info = { ...this.info, sequential: true, listsByDecoding: true };
        // A boot image's later cpio overrides the earlier ones. An installer's payloads are all wanted.
        if (payload.container !== cpioContainer) byName.clear();
        const end: number | undefined = await this.#listPayload(payload, byName, signal, visit);
        this.ledger.account(payload.stream.start, end ?? source.size);
        if (end === undefined || isOneTar) break;
        accountForSignature(source, this.ledger, end);
        payload = await payloadOrClose(streamAt(source, await skipPadding(source, end, signal)), signal);
      }
    } finally {
      for (const request of this.#postponed.splice(0)) request();
      // The listing is settled while the last files are written.
      void this.#copier.finish();
    }
  }

  protected async serve(requests: readonly Request<StreamEntry>[], signal: AbortSignal): Promise<void> {
    const pacer = new Pacer();
    const others: Request<StreamEntry>[] = [];
    for (const request of requests) {
      if (signal.aborted) break;
      if (!this.#copier.take(request.entry, request.sink)) others.push(request);
      if (pacer.isDue()) await pacer.rest();
    }
    const copied = this.#copier.flush();
    await this.#readInOrder(others, signal).finally(() => copied);
  }

  async #readInOrder(requests: readonly Request<StreamEntry>[], signal: AbortSignal): Promise<void> {
    const pacer = new Pacer();
    for (const stream of new Set(requests.map(({ entry }) => entry.stream))) {
      const reader = stream.open(signal);
      try {
        for (const { entry, sink } of requests) {
          if (entry.stream === stream && !sink.closed) await entry.copy(reader, sink);
          if (pacer.isDue()) await pacer.rest();
        }
      } finally {
        await reader.close();
      }
    }
  }

  /** Resolves to where the payload ends in the source, unless damage hides that. */
  async #listPayload(
    payload: Payload,
    byName: Map<string, StreamEntry>,
    signal: AbortSignal,
    visit: Visitor,
  ): Promise<number | undefined> {
    const { stream, container } = payload;
    const reader = stream.open(signal);
    const pacer = new Pacer();
    const ending = { isMarked: true };
    const findings: Findings = {
      ledger: this.ledger,
      noteDamage: (problem) => this.noteDamage(problem),
      noteMissingEnd: () => (ending.isMarked = false),
    };
    const members = container.members(reader, findings);
    let last: StreamEntry | undefined;
    /** Takes a member, and those after it, until one has to be waited for. */
    const takeRun = (first: Member): Promise<void> | void => {
      for (let member: Member | undefined = first; member; member = members.nextAtOnce?.()) {
        const entry = this.#entryOf(member, payload, byName);
        last = entry ?? last;
        // An entry with a legacy name is visited later, when all names can be judged together.
        const visiting =
          entry && this.context.names.add(entry, member.name) && this.#visit(entry, visit, reader);
        if (visiting) return visiting;
        if (pacer.isDue()) return;
      }
    };
    try {
      for await (const member of members) {
        await takeRun(member);
        if (pacer.isDue()) {
          this.scanned = stream.fractionRead(reader);
          await pacer.rest();
          throwIfCancelled(signal);
        }
      }
      if (last) last.size ??= reader.position;
      if (stream.isCompressed) this.ledger.passOver(await countRest(reader));
      if (!ending.isMarked) {
        const tail = await damagedTail(stream, reader, signal);
        if (tail) this.noteDamage(tail);
        else this.notices.push({ code: 'no-end-mark' });
      }
      return stream.endFor(reader);
    } catch (error) {
      throwIfCancelled(signal);
      this.assertUnchanged();
      const problem = problemOf(error);
      if (!DAMAGE.includes(problem.code)) throw error;
      // A cut harms only the last file, unless garbage came before it. Other damage may be in any.
      const isCleanCut =
        problem.code === 'truncated' && !this.damage.some(({ code }) => code === 'bad-header');
      const isUnlocated = stream.isCompressed && !isCleanCut && last?.size !== undefined;
      this.noteDamage(
        isUnlocated ? { code: 'stream-damaged' } : ((await damagedTail(stream, reader, signal)) ?? problem),
      );
      return undefined;
    } finally {
      await reader.close();
    }
  }

  #entryOf(
    member: Member,
    { stream, container }: Payload,
    byName: Map<string, StreamEntry>,
  ): StreamEntry | undefined {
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
    const supersedes = container.laterWins ? byName.get(name) : undefined;
    const entry = new StreamEntry(this, stream, member, { hardLinkTo, supersedes });
    if (member.isFromMacOs) this.pathStyle.keepsAccents = false;
    byName.set(name, entry);
    this.add(entry);
    return entry;
  }

  #visit(entry: StreamEntry, visit: Visitor, reader: ByteReader): Promise<void> | void {
    const visiting: Visit = (this.#visiting = { entry, sink: undefined });
    let held: Promise<void> | void;
    try {
      held = visit(entry);
    } finally {
      this.#visiting = undefined;
    }
    const { sink } = visiting;
    const copying = sink && !this.#copier.take(entry, sink) && entry.copy(reader, sink);
    return copying ? copying.then(() => held) : held;
  }
}
