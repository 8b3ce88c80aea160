import type { Problem, ProblemCode } from '../../../../shared/problem';

/** 7-Zip has no error codes, only these texts. The first that occurs decides. */
const MEANINGS: readonly (readonly [RegExp, ProblemCode])[] = [
  [/in encrypted file/, 'damaged-or-locked'],
  [/Wrong password/, 'wrong-password'],
  [/Unexpected end|Unavailable data/, 'truncated'],
  [/Unsupported (?:Method|feature)/, 'unsupported-method'],
  [/CRC (?:Failed|Error)/, 'bad-checksum'],
  [
    /Data Error|Headers Error|Is not archive|Cannot open the file as|Unconfirmed start|Unavailable start/,
    'damaged',
  ],
  [/allocate|[Mm]emory/, 'out-of-memory'],
  [/Permission denied|Access is denied/, 'no-permission'],
  [/No such file|cannot find the/, 'archive-changed'],
];

/** The problem that an error text reports. Bytes after the end of an archive are none. */
export function problemInMessage(message: string): Problem | undefined {
  const volume = /Missing volume : (.*)/.exec(message)?.[1];
  if (volume !== undefined) return { code: 'missing-volume', detail: volume };
  const code = MEANINGS.find(([pattern]) => pattern.test(message))?.[1];
  if (code) return { code };
  if (message.includes('after the end of')) return undefined;
  // Each format words its own complaints about a header.
  if (/^ERROR = /m.test(message)) return { code: 'damaged' };
  return { code: 'decoder-failed', detail: message.trim().split('\n').at(-1) };
}
