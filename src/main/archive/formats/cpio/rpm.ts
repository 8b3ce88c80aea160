import type { Archive } from '../../archive';
import { failure } from '../../errors';
import type { Source } from '../../io/source';
import type { OpenContext } from '../../reading/base-archive';
import type { FileType } from '../format';
import { StreamArchive } from '../stream/archive';
import { streamAt } from '../stream/payload';
import { cpioContainer } from './members';

const LEAD_LENGTH = 96;

/** An RPM is a lead, two indexed headers, and a cpio that is usually compressed. */
export function openRpm(context: OpenContext, format: FileType): Archive {
  const { source } = context;
  const payload = endOfHeader(source, Math.ceil(endOfHeader(source, LEAD_LENGTH) / 8) * 8);
  return new StreamArchive(
    context,
    { type: format, stream: streamAt(source, payload), container: cpioContainer },
    payload,
  );
}

function endOfHeader(source: Source, start: number): number {
  const intro = source.read(start, 16);
  if (intro.length < 16) throw failure('truncated');
  if (intro.readUIntBE(0, 3) !== 0x8eade8) throw failure('damaged');
  return start + 16 + intro.readUInt32BE(8) * 16 + intro.readUInt32BE(12);
}
