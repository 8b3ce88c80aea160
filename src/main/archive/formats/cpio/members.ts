import { failure } from '../../errors';
import type { ByteReader } from '../../io/byte-reader';
import { LIMITS } from '../../limits';
import { typeOfMode } from '../../reading/base-entry';
import type { Container, Member } from '../stream/member';
import { readCpioHeader } from './header';
import { isCpioHeader } from './signature';

export const cpioContainer: Container = { laterWins: true, members: readMembers };

async function* readMembers(reader: ByteReader): AsyncGenerator<Member> {
  do yield* readUpToTrailer(reader);
  while (await findsAnother(reader));
}

/** Boot images are several cpio archives in a row, with zeros between them. */
async function findsAnother(reader: ByteReader): Promise<boolean> {
  for (let ahead = await reader.peek(4096); ahead.length > 0; ahead = await reader.peek(4096)) {
    const start = ahead.findIndex((byte) => byte !== 0);
    await reader.skipTo(reader.position + (start < 0 ? ahead.length : start));
    if (start >= 0) return isCpioHeader(await reader.peek(4096));
  }
  return false;
}

async function* readUpToTrailer(reader: ByteReader): AsyncGenerator<Member> {
  // Of a file's hard links, the new formats give the bytes to the last, and the old ones to each.
  const withBytes = new Map<string, Member>();
  const waiting = new Map<string, Member[]>();
  for (;;) {
    const { identity, links, mode, seconds, size, nameLength, alignment, byteSum } =
      await readCpioHeader(reader);
    const aligned = (position: number): number => Math.ceil(position / alignment) * alignment;
    if (nameLength > LIMITS.metadataBytes) throw failure('damaged');
    const [name = ''] = (await reader.take(nameLength)).toString('latin1').split('\0');
    if (name === 'TRAILER!!!') break;
    await reader.skipTo(aligned(reader.position));

    const type = typeOfMode(mode);
    const offset = reader.position;
    const member: Member = { name, type, mode: mode & 0o7777, modified: seconds * 1000, offset, size };
    const original = withBytes.get(identity);
    if (type === 'symlink') {
      if (size > LIMITS.metadataBytes) throw failure('damaged');
      yield { ...member, symlinkTo: (await reader.take(size)).toString('latin1') };
    } else if (type !== 'file') yield member;
    else if (links < 2) yield { ...member, byteSum };
    // Old formats cut inode numbers short, so two files can look linked. With bytes, each keeps its own.
    else if (size > 0) {
      withBytes.set(identity, member);
      yield { ...member, byteSum };
      for (const link of waiting.get(identity) ?? []) yield { ...link, hardLinkTo: name };
      waiting.delete(identity);
    } else if (original) yield { ...member, hardLinkTo: original.name };
    else waiting.set(identity, [...(waiting.get(identity) ?? []), member]);
    await reader.skipTo(aligned(offset + size));
  }
  for (const emptyFiles of waiting.values()) yield* emptyFiles;
}
