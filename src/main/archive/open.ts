import { resolve } from 'node:path';
import type { Archive, OpenOptions } from './archive';
import { failure, ProblemError, problemOf } from './errors';
import { candidates } from './formats/candidates';
import { describeContent } from './formats/describe-content';
import { baseNameOf, fileTypeOfName } from './formats/file-types';
import { HEAD_LENGTH } from './formats/table';
import { Source } from './io/source';
import type { OpenContext } from './reading/base-archive';
import { PasswordFinder } from './reading/password-finder';
import { NameDecoder } from './reading/name-decoder';
import { withAliases } from './volumes/aliases';
import { volumesOf } from './volumes/volume-set';

/** Opens an archive, or the set that it is a part of, by its content. Call `scan()` for the entries. */
export async function openArchive(file: string, options: OpenOptions = {}): Promise<Archive> {
  const path = resolve(file);
  const names = new NameDecoder(options.encoding, options.locale);
  const volumes = volumesOf(path);
  const source = new Source(volumes.parts);
  try {
    const context: OpenContext = {
      source,
      volumes: withAliases(volumes, source),
      names,
      options,
      typeByName: fileTypeOfName(volumes.wholeName)?.id,
      passwords: new PasswordFinder(options.passwords),
      file: {
        path,
        baseName: baseNameOf(volumes.wholeName),
        volumes: volumes.parts,
        packedSize: source.size,
      },
    };
    const head = source.read(0, HEAD_LENGTH);
    for (const format of candidates(head, context)) {
      const archive = await format.open(context, format);
      if (archive) return archive;
    }
    throw failure('not-an-archive', { detail: describeContent(head) });
  } catch (error) {
    source.close();
    throw new ProblemError(problemOf(error, path));
  }
}
