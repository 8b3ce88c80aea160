import fc from 'fast-check';
import { readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { problemOf } from '../../../../src/main/archive/errors';
import { codes, extract } from '../../../support/engine';
import { readTree, seededBytes, tempFolder, writeTempFile, writeTree } from '../../../support/files';
import { packTree, run } from '../../../support/programs';
import { compress, cpioOf, INSTALLER_SCRIPT, pbzxOf, piecesOf, PROGRAM_STUB } from '../../../support/streams';

/** Raise it for a deeper search. */
const RUNS = Number(process.env.VALISE_DAMAGE_RUNS ?? 25);
const PASSWORD = 'secret';

const source = writeTree({
  'a.txt': seededBytes(3000, 1),
  'b.bin': seededBytes(700, 2, 'noise'),
  'docs/c.txt': seededBytes(9000, 3),
  'docs/d.txt': seededBytes(40, 4),
});
const paths = Object.keys(readTree(source));
// With fixed times, a seed hits the same bytes in every run.
for (const path of [...paths, 'docs', '.']) utimesSync(join(source, path), 1e9, 1e9);

/**
 * What a format's checksums can promise. `file`: a wrong file never comes out. `stream`: one may,
 * but not with a report of success. `none`: only an orderly end.
 */
type Promised = 'file' | 'stream' | 'none';

const packed = (name: string, ...options: string[]) => readFileSync(packTree(name, source, options));
const piped = (program: string, args: string[], input?: Buffer) => run(program, args, { cwd: source, input });
const tar = () => piped('tar', ['-cf', '-', '--sort=name', '-b1', ...paths]);
const bsdtar = (format: string) => piped('bsdtar', ['-cf', '-', '--format', format, ...paths]);

const COMPRESSORS: [extension: string, program: string, Promised][] = [
  ['gz', 'gzip', 'stream'],
  ['bz2', 'bzip2', 'stream'],
  ['xz', 'xz', 'stream'],
  ['zst', 'zstd', 'stream'],
  ['lz4', 'lz4', 'stream'],
  ['lz', 'lzip', 'stream'],
  ['lzma', 'lzma', 'none'],
  ['Z', 'compress', 'none'],
];

const FIXTURES: [name: string, Promised, make: () => Buffer][] = [
  ['deflate.zip', 'file', () => packed('a.zip')],
  ['stored.zip', 'file', () => packed('a.zip', '-mm=Copy')],
  ['streamed.zip', 'file', () => bsdtar('zip')],
  ['bzip2.zip', 'file', () => packed('a.zip', '-mm=BZip2')],
  ['aes.zip', 'file', () => packed('a.zip', '-mem=AES256', `-p${PASSWORD}`)],
  ['zipcrypto.zip', 'file', () => packed('a.zip', `-p${PASSWORD}`)],
  ['solid.7z', 'file', () => packed('a.7z')],
  ['separate.7z', 'file', () => packed('a.7z', '-ms=off', '-mhc=off')],
  ['encrypted.7z', 'file', () => packed('a.7z', '-mhe=on', `-p${PASSWORD}`)],
  ['a.lzh', 'file', () => readFileSync(join(import.meta.dirname, 'formats/fixtures/methods.lzh'))],
  ['a.xar', 'file', () => bsdtar('xar')],
  ['a.wim', 'file', () => packed('a.wim')],
  ['a.tar', 'none', tar],
  ['pax.tar', 'none', () => bsdtar('pax')],
  ['a.cpio', 'none', () => piped('cpio', ['-o', '-Hcrc'], Buffer.from(paths.join('\n')))],
  [
    'a.ar',
    'none',
    () => readFileSync(packTree('a.a', { a: seededBytes(99), b: seededBytes(500) }, ['--format', 'ar'])),
  ],
  ['rock-ridge.iso', 'none', () => piped('xorriso', ['-as', 'mkisofs', '-no-pad', '-R', '.'])],
  ['joliet.iso', 'none', () => piped('xorriso', ['-as', 'mkisofs', '-no-pad', '-J', '--norock', '.'])],
  ...COMPRESSORS.flatMap(([extension, program, promised]): typeof FIXTURES => [
    [`a.tar.${extension}`, promised, () => piped(program, ['-c'], tar())],
    [
      `a.txt.${extension}`,
      promised === 'stream' ? 'file' : promised,
      () => piped(program, ['-c'], seededBytes(9000)),
    ],
  ]),
];

/** A cut, a flipped bit, or a stretch that is overwritten or missing. Padding is spared: it proves nothing. */
function damageTo(whole: Buffer) {
  const places = [...whole.keys()].filter((at) => whole.subarray(at, at + 8).some(Boolean));
  const kind = fc.constantFrom('cut', 'flip', 'flip', 'zeros', 'ones', 'gap');
  const place = fc.nat(places.length - 1).map((index) => places[index] ?? 0);
  return fc.record({ kind, at: place, length: fc.integer({ min: 1, max: 64 }) });
}

function applyDamage(whole: Buffer, { kind, at, length }: { kind: string; at: number; length: number }) {
  const end = Math.min(at + length, whole.length);
  if (kind === 'cut') return whole.subarray(0, at);
  if (kind === 'gap') return Buffer.concat([whole.subarray(0, at), whole.subarray(end)]);
  if (kind === 'flip') return Buffer.from(whole).fill(whole.readUInt8(at) ^ (1 << (length % 8)), at, at + 1);
  return Buffer.from(whole).fill(kind === 'zeros' ? 0 : 0xff, at, end);
}

/** The contents that came out, without their names, which few formats protect. */
async function outcomeOf(name: string, bytes: Buffer) {
  const destination = tempFolder();
  const problems = await extract(writeTempFile(name, bytes), {
    destination,
    passwords: { known: [PASSWORD] },
  }).then(
    ({ failures }) => failures,
    (error) => [problemOf(error)],
  );
  const contents = Object.values(readTree(destination)).filter((item) => typeof item === 'string');
  return { problems, contents: contents.sort() };
}

describe('random damage gives right bytes or an error', () => {
  test.each(FIXTURES)('%s', async (name, promised, make) => {
    const whole = make();
    const sound = await outcomeOf(name, whole);
    expect(sound.problems).toEqual([]);
    expect(sound.contents.length).toBeGreaterThan(0);

    await fc.assert(
      fc.asyncProperty(damageTo(whole), async (damage) => {
        const { problems, contents } = await outcomeOf(name, applyDamage(whole, damage));
        expect(problems.filter(({ code }) => code === 'unexpected' || code === 'decoder-failed')).toEqual([]);
        const wrong = contents.filter((text) => !sound.contents.includes(text)).map(({ length }) => length);
        if (promised === 'file') expect(wrong, `sizes of wrong files, with ${codes(problems)}`).toEqual([]);
        if (promised !== 'none' && problems.length === 0) {
          expect([contents.length, wrong]).toEqual([sound.contents.length, []]);
        }
      }),
      { numRuns: RUNS, endOnFailure: true },
    );
  });
});

test.each([
  ['a.lzh', { kind: 'ones', at: 4, length: 59 }],
  ['a.wim', { kind: 'gap', at: 68, length: 64 }],
])('%s fails when its first header no longer leads to its files', async (name, damage) => {
  const [, , make] = FIXTURES.find(([fixture]) => fixture === name);
  expect(codes((await outcomeOf(name, applyDamage(make(), damage))).problems)).toContain('bad-header');
});

const membersOf = (program: string) => piecesOf(tar(), 3584).map((piece) => compress(program, piece));
const numbered = (name: string) => (bytes: Buffer) =>
  Object.fromEntries(
    piecesOf(bytes, 1024).map((piece, at) => [`${name}.${String(at + 1).padStart(3, '0')}`, piece]),
  );
const named = (name: string) => (bytes: Buffer) => ({ [name]: bytes });

/** Inputs of several parts, all under checksums. `filesOf` turns the joined parts into files. */
const COMPOSITES: [
  name: string,
  parts: () => Buffer[],
  filesOf: (bytes: Buffer) => Record<string, Buffer>,
][] = [
  ...COMPRESSORS.filter(([, , promised]) => promised === 'stream').map(
    ([extension, program]): (typeof COMPOSITES)[0] => [
      `members of ${program}`,
      () => membersOf(program),
      named(`a.tar.${extension}`),
    ],
  ),
  ['volumes of a tar.gz', () => membersOf('gzip'), numbered('a.tar.gz')],
  ['volumes of a tar.xz', () => membersOf('xz'), numbered('a.tar.xz')],
  ['volumes of a 7z', () => piecesOf(packed('a.7z'), 1024), numbered('a.7z')],
  ['a script and a tar.gz', () => [INSTALLER_SCRIPT, ...membersOf('gzip')], named('a.run')],
  ['a program and a tar.xz', () => [PROGRAM_STUB, ...membersOf('xz')], named('a.exe')],
  ['a tar.gz in gzip', () => membersOf('gzip').map((member) => compress('gzip', member)), named('a.tar.gz')],
  ['pbzx', () => [pbzxOf(cpioOf({ a: seededBytes(9000), b: 'b' }), 4096)], named('Payload')],
];

/** The tree, if the job succeeds with no notice. */
async function silentTreeOf(files: Record<string, Buffer>) {
  const [first] = Object.keys(files);
  if (first === undefined) return undefined;
  const { failures, notices, tree } = await extract(join(writeTree(files), first)).catch((error) => ({
    failures: [problemOf(error)],
    notices: [],
    tree: {},
  }));
  expect(codes(failures)).not.toContain('unexpected');
  return failures.length + notices.length === 0 ? tree : undefined;
}

describe('success with no notice means the full, exact tree', () => {
  test.each(COMPOSITES)('%s', async (_name, makeParts, filesOf) => {
    const parts = makeParts();
    const whole = Buffer.concat(parts);
    const sound = await silentTreeOf(filesOf(whole));
    expect(Object.keys(sound ?? {}).length).toBeGreaterThan(1);

    // Chance seldom hits the start of a part, where damage looks most like an end.
    const starts = parts.map((_, index) => Buffer.concat(parts.slice(0, index)).length);
    const atStart = fc.record({
      kind: fc.constantFrom('cut', 'flip', 'zeros', 'ones'),
      at: fc.constantFrom(...starts),
      length: fc.integer({ min: 1, max: 12 }),
    });
    const damaged = fc.oneof(damageTo(whole), atStart).map((damage) => filesOf(applyDamage(whole, damage)));
    const names = Object.keys(filesOf(whole));
    const withoutOne = fc
      .constantFrom(...names)
      .map((lost) => Object.fromEntries(Object.entries(filesOf(whole)).filter(([name]) => name !== lost)));
    await fc.assert(
      fc.asyncProperty(names.length > 1 ? fc.oneof(damaged, damaged, withoutOne) : damaged, async (files) => {
        expect((await silentTreeOf(files)) ?? sound).toEqual(sound);
      }),
      { numRuns: RUNS, endOnFailure: true },
    );
  });

  test('a chain of compressed cpios', async () => {
    const [first, second] = [
      compress('gzip', cpioOf({ a: seededBytes(900) })),
      compress('zstd', cpioOf({ b: seededBytes(900, 2) })),
    ];
    const whole = Buffer.concat([first, second]);
    const sound = await silentTreeOf({ initrd: whole });
    expect(Object.keys(sound ?? {})).toEqual(['a', 'b']);
    // Nothing can show a cut exactly between the two.
    const damages = damageTo(whole).filter(({ kind, at }) => kind !== 'cut' || at !== first.length);
    await fc.assert(
      fc.asyncProperty(damages, async (damage) => {
        expect((await silentTreeOf({ initrd: applyDamage(whole, damage) })) ?? sound).toEqual(sound);
      }),
      { numRuns: RUNS, endOnFailure: true, examples: [[{ kind: 'ones', at: first.length, length: 4 }]] },
    );
  });
});
