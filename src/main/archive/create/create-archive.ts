import type { InputFilter, InputTotal, WriteReport } from '../../../shared/writing';
import { problemOf } from '../errors';
import { totalSizeOf } from './disk-source';
import { WriteJob } from './job';
import { outputsForEach } from './output-names';
import { Walk, walk } from './walk';
import { walkingSource } from './walking-source';
import { writeArchive, type WriteOptions } from './write-archive';

export type CreateOptions = WriteOptions & InputFilter;

/** Rejects if nothing could be made. Items that could not be read are the report's failures. */
export function createArchive(inputs: readonly string[], options: CreateOptions): Promise<WriteReport> {
  const { keepClutter, gitignore } = options;
  return writeArchive(options, (job, own) =>
    walkingSource(new Walk(inputs, { keepClutter, gitignore, own }, job), job),
  );
}

/** What an archive of these inputs would hold. */
export async function measureInputs(
  inputs: readonly string[],
  filter: InputFilter,
  signal: AbortSignal,
): Promise<InputTotal> {
  const job = new WriteJob('', { type: 'tar' }, { signal });
  const walked = await walk(inputs, { ...filter, own: [] }, job);
  const files = walked.items.filter(({ type }) => type !== 'directory').length;
  return { files, bytes: totalSizeOf(walked.items) };
}

/** One archive for each input, in the folder `output`. One that fails does not stop the others. */
export async function createArchiveOfEach(
  inputs: readonly string[],
  options: CreateOptions,
): Promise<WriteReport> {
  const reports: WriteReport[] = [];
  const total = (key: 'files' | 'bytes' | 'replaced'): number =>
    reports.reduce((sum, report) => sum + report[key], 0);
  const outputs = [...outputsForEach(inputs, options.output, options.type)];
  for (const [index, [input, output]] of outputs.entries()) {
    const [bytesBefore, filesBefore] = [total('bytes'), total('files')];
    try {
      const onProgress: CreateOptions['onProgress'] = ({ bytes, entries, fraction = 0 }) =>
        options.onProgress?.({
          bytes: bytesBefore + bytes,
          totalBytes: undefined,
          entries: filesBefore + entries,
          fraction: (index + fraction) / outputs.length,
        });
      reports.push(await createArchive([input], { ...options, output, onProgress }));
    } catch (error) {
      const problem = problemOf(error, input);
      if (problem.code === 'cancelled') throw error;
      reports.push({ results: [], replaced: 0, files: 0, bytes: 0, failures: [problem], notices: [] });
    }
  }
  return {
    results: reports.flatMap(({ results }) => results),
    replaced: total('replaced'),
    files: total('files'),
    bytes: total('bytes'),
    failures: reports.flatMap(({ failures }) => failures),
    notices: reports.flatMap(({ notices }) => notices),
  };
}
