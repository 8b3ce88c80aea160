import { failure } from '../../errors';
import type { ByteReader } from '../../io/byte-reader';
import { LIMITS } from '../../limits';
import type { Container, Member } from '../stream/member';

const MAGIC_LENGTH = 8;
const HEADER_LENGTH = 60;
const SPACE = 0x20;
/** A linker's index of symbols, which is no file of the user's. */
const SYMBOL_TABLE = /^(?:\/|\/SYM64\/|\/<\w+>\/|__\.SYMDEF.*)$/;

/** Static libraries and Debian packages. Members may share a name, and all of them count. */
export const arContainer: Container = { laterWins: false, members: readMembers };

async function* readMembers(reader: ByteReader): AsyncGenerator<Member> {
  let longNames = '';
  await reader.skipTo(MAGIC_LENGTH);
  // Written to a pipe, it is padded with zeros. Neither they nor a stray line end begin a header.
  while ((await reader.peek(HEADER_LENGTH)).some((byte) => byte > SPACE)) {
    const header = (await reader.take(HEADER_LENGTH)).toString('latin1');
    const size = Number(header.slice(48, 58));
    if (!header.endsWith('`\n') || !Number.isInteger(size) || size < 0) throw failure('damaged');
    const end = reader.position + size;
    const readText = async (length: number): Promise<string> => {
      if (length > Math.min(size, LIMITS.metadataBytes)) throw failure('damaged');
      return (await reader.take(length)).toString('latin1');
    };

    // GNU keeps long names in a table; BSD puts each before its member's data.
    const field = header.slice(0, 16).trimEnd();
    let name = field;
    if (field === '//') longNames = await readText(size);
    else if (/^#1\/\d+$/.test(field)) name = (await readText(Number(field.slice(3)))).replace(/\0+$/, '');
    else if (/^\/\d+$/.test(field))
      name = /^[^\n\0]*/.exec(longNames.slice(Number(field.slice(1))))?.[0] ?? '';

    if (field !== '//' && !SYMBOL_TABLE.test(name)) {
      const mode = parseInt(header.slice(40, 48), 8) & 0o7777 || undefined;
      const modified = Number(header.slice(16, 28)) * 1000 || undefined;
      yield { name, type: 'file', mode, modified, offset: reader.position, size: end - reader.position };
    }
    await reader.skipTo(end);
    if (end % 2 === 1) await reader.some(1);
  }
}
