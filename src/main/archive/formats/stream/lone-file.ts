import { fstatSync } from 'node:fs';
import type { Source } from '../../io/source';
import type { OpenContext } from '../../reading/base-archive';
import type { FileType } from '../format';
import type { Container } from './member';

const READABLE_BY_ALL = 0o044;

/** What comes out of a private file is as private. Any other has no mode of its own. */
function modeOf({ volumes: [first] }: Source): number | undefined {
  const mode = first ? fstatSync(first.fd).mode : READABLE_BY_ALL;
  return (mode & READABLE_BY_ALL) === READABLE_BY_ALL ? undefined : 0o600 | (mode & 0o066);
}

/** A stream that is one file. That is named after the archive, as gzip does: a name stored inside is often stale. */
export function loneFile({ file, source, volumes }: OpenContext, { extensions }: FileType): Container {
  const { wholeName } = volumes;
  const ending = extensions.find((extension) =>
    wholeName.toLowerCase().endsWith(`.${extension.toLowerCase()}`),
  );
  const name = Buffer.from(ending ? wholeName.slice(0, -ending.length - 1) : file.baseName).toString(
    'latin1',
  );
  return {
    laterWins: false,
    async *members(reader) {
      yield {
        name,
        type: 'file',
        mode: modeOf(source),
        modified: source.modified,
        offset: 0,
        size: undefined,
      };
      await reader.drain();
    },
  };
}
