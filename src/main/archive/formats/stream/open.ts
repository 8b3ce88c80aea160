import { basename } from 'node:path';
import type { Archive } from '../../archive';
import type { Opening } from '../../reading/base-archive';
import { compressions, tarTypeOf } from '../compressions';
import { cpioContainer } from '../cpio/members';
import { cpioType, isCpioHeader } from '../cpio/signature';
import type { FileType } from '../format';
import { tarContainer } from '../tar/members';
import { isTarHeader } from '../tar/signature';
import { StreamArchive } from './archive';
import type { Container } from './member';
import { Stream } from './stream';

const PEEK_LENGTH = 1024;

/** Opens a tar or cpio, or a compressed file as whichever of them it holds, or else as one file. */
export async function openStream(opening: Opening, format: FileType): Promise<Archive> {
  const compression = compressions.find(({ id }) => id === format.id);
  const stream = new Stream(opening.source, 0, compression);
  if (!compression)
    return new StreamArchive(
      opening,
      format,
      format.id === cpioType.id ? cpioContainer : tarContainer(() => true),
      stream,
    );

  const namedTar = opening.typeByName?.startsWith('tar') === true;
  // A stream that fails this early is reported when it is read, as damage.
  const head = await stream.peek(PEEK_LENGTH).catch(() => undefined);
  const isTar = head
    ? isTarHeader(head) || (namedTar && head.length > 0 && head.every((byte) => byte === 0))
    : namedTar;
  if (isTar)
    return new StreamArchive(
      opening,
      tarTypeOf(compression),
      tarContainer(() => stream.endsInJunk),
      stream,
    );
  if (head && isCpioHeader(head)) {
    const type = { ...cpioType, label: `${cpioType.label} with ${compression.label}` };
    return new StreamArchive(opening, type, cpioContainer, stream);
  }
  return new StreamArchive(opening, format, loneFile(opening, format), stream);
}

/** The file is named after the archive, as gzip does: a name stored inside is often stale. */
function loneFile({ file, source }: Opening, { extensions }: FileType): Container {
  const archiveName = basename(file.path).replace(/\.0\d\d$/, '');
  const ending = extensions.find((extension) =>
    archiveName.toLowerCase().endsWith(`.${extension.toLowerCase()}`),
  );
  const name = Buffer.from(ending ? archiveName.slice(0, -ending.length - 1) : file.baseName).toString(
    'latin1',
  );
  return {
    laterWins: false,
    members: () => [
      { name, type: 'file', mode: undefined, modified: source.modified, offset: 0, size: undefined },
    ],
  };
}
