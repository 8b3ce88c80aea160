import fc from 'fast-check';
import iconv from 'iconv-lite';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { searchArchive } from '../../../../../src/main/archive/inspect/search/search-archive';
import { MAX_NESTING } from '../../../../../src/shared/inspection';
import { craftTar, craftZip } from '../../../../support/craft';
import { codes, rejection, using } from '../../../../support/engine';
import { seededBytes, writeTempFile, writeTree } from '../../../../support/files';
import { packTree, sevenZip } from '../../../../support/programs';
import { packed } from '../../../../support/inspect-samples';

async function search(path: string, text: string, { ignoreCase = false, regex = false, ...options } = {}) {
  const lines: string[] = [];
  const onMatches = (chain, matches) =>
    matches.forEach(({ line, snippet }) => lines.push(`${chain.join('>')}:${line}:${snippet}`));
  const report = await using(
    path,
    (archive) => searchArchive(archive, { text, ignoreCase, regex }, { onMatches, ...options }),
    options,
  );
  return { ...report, lines };
}

const zipOf = (files) =>
  writeTempFile('a.zip', craftZip(Object.entries(files).map(([name, data]) => ({ name, data }))));
const linesIn = async (contents, text, options?) =>
  (await search(zipOf({ f: contents }), text, options)).lines;

describe('what matches', () => {
  it('plain text is literal, and minds case unless told not to', async () => {
    const text = 'a.c\nabc\nA.C\n';
    expect(await linesIn(text, 'a.c')).toEqual(['f:1:a.c']);
    expect(await linesIn(text, 'a.c', { ignoreCase: true })).toEqual(['f:1:a.c', 'f:3:A.C']);
    expect(await linesIn('ОТЧЁТ\n', 'отчёт', { ignoreCase: true })).toEqual(['f:1:ОТЧЁТ']);
  });

  it('accents match composed or not, and a space matches one that does not break', async () => {
    expect(await linesIn('cafe\u0301\u00a0noir\ncafe noir\n', 'café noir')).toEqual(['f:1:café\u00a0noir']);
    expect(await linesIn('café\n', 'cafe\u0301')).toEqual(['f:1:café']);
  });

  it('an expression sees one line at a time, whatever ends it', async () => {
    const text = '\ufeffone\r\ntwo\rthree\n\n';
    expect(await linesIn(text, '^(one|two)$', { regex: true })).toEqual(['f:1:one', 'f:2:two']);
    expect(await linesIn(text, 'one\\s+two', { regex: true })).toEqual([]);
    expect(await linesIn(text, '^$', { regex: true })).toEqual(['f:4:']);
    expect(await linesIn('a-b\n', 'a\\-b', { regex: true })).toEqual(['f:1:a-b']);
  });

  it('every encoding is searched, and a guess is reported', async () => {
    const text = 'first\nОтчёт о продажах за квартал\n';
    const names = ['utf8', 'utf16', 'cp1251'];
    const { lines, notices } = await search(
      zipOf(Object.fromEntries(names.map((name) => [name, iconv.encode(text, name)]))),
      'продажах',
    );
    expect(lines).toEqual(names.map((name) => `${name}:2:Отчёт о продажах за квартал`));
    expect(notices).toEqual([{ code: 'guessed-text-encoding', path: 'cp1251', detail: 'windows-1251' }]);
  });

  it('a long line is cut around its match', async () => {
    const [line] = await linesIn(`${'😀'.repeat(5000)}xneedle${'😀'.repeat(5000)}`, 'needle');
    expect(line).toMatch(/^f:1:…😀{90,}xneedle😀{300,500}…$/u);
  });

  it('plain text finds exactly the lines that include it', async () => {
    const texts = fc.string({
      unit: fc.constantFrom('a', 'b', '.', '*', '\\', ' ', 'é', '\n'),
      maxLength: 60,
    });
    const needles = fc.string({ unit: fc.constantFrom('a', 'b', '.', '*', '\\', ' ', 'é'), maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(texts, needles, async (text, needle) => {
        const all = text ? text.replace(/\n$/, '').split('\n') : [];
        expect(await linesIn(text, needle)).toEqual(
          all.flatMap((line, at) => (line.includes(needle) ? `f:${at + 1}:${line}` : [])),
        );
      }),
    );
  });
});

describe.each([false, true])(
  'with regex %s, results come in stored order with right line numbers',
  (regex) => {
    const large = `needle\n${'filler line\r\n'.repeat(400_000)}last needle`;
    const small = Array.from({ length: 300 }, (_, at) => `f${String(at).padStart(3, '0')}`);
    const tree = { a: large, ...Object.fromEntries(small.map((name) => [name, 'x\nneedle\n'])), z: large };
    const ends = (name) => [`${name}:1:needle`, `${name}:400002:last needle`];

    it.each(['a.zip', 'a.7z', 'a.tar.gz'])('%s', async (name) => {
      const report = await search(packTree(name, tree, name.includes('tar') ? [] : ['-mx1']), 'needle', {
        regex,
      });
      expect(report.lines).toEqual([...ends('a'), ...small.map((name) => `${name}:2:needle`), ...ends('z')]);
      expect(report).toMatchObject({
        searchedFiles: 302,
        matchedFiles: 302,
        matchedLines: 304,
        failures: [],
      });
    });
  },
);

it('keeps going through a zip whose entries need different decoders', async () => {
  const names = Array.from({ length: 400 }, (_, at) => `f${1000 + at}`);
  const cwd = writeTree(
    Object.fromEntries(
      names.map((name, at) => [name, `needle\n${'filler\n'.repeat(at % 199 ? 50 : 300_000)}`]),
    ),
  );
  sevenZip(['a', '-mm=bzip2', '-mx1', 'a.zip', ...names.filter((_, at) => at % 2)], { cwd });
  sevenZip(['a', '-mx1', 'a.zip', ...names.filter((_, at) => at % 2 === 0)], { cwd });
  expect((await search(join(cwd, 'a.zip'), 'needle')).lines).toEqual(names.map((name) => `${name}:1:needle`));
});

it('finds a hard link under both names', async () => {
  const tar = craftTar([
    { name: 'a', data: `needle\n${'x\n'.repeat(2e6)}` },
    { name: 'b', flag: '1', link: 'a' },
  ]);
  expect((await search(writeTempFile('a.tgz', gzipSync(tar)), 'needle')).lines).toEqual([
    'a:1:needle',
    'b:1:needle',
  ]);
});

describe('nested archives', () => {
  it('are searched by content, in their place', async () => {
    const logs = packed('logs.tar.gz', { 'app/x.log': 'a\nneedle\n', 'old.log.gz': gzipSync('old needle') });
    const { lines } = await search(
      packTree('a.7z', { a: 'needle', 'no-extension': logs, z: 'needle' }),
      'needle',
    );
    expect(lines).toEqual([
      'a:1:needle',
      'no-extension>app/x.log:2:needle',
      'no-extension>old.log.gz>old.log:1:old needle',
      'z:1:needle',
    ]);
  });

  it('are told from text even if they only store text', async () => {
    const stored = packed('t.cpio', { t: `needle\n${'words\n'.repeat(2000)}` });
    expect((await search(zipOf({ stored }), 'needle')).lines).toEqual(['stored>t:1:needle']);
  });

  it('are searched once if they come in volumes', async () => {
    const folder = dirname(
      packTree('set.7z', { noise: seededBytes(30_000, 1, 'noise'), t: 'needle' }, ['-v12k']),
    );
    const path = zipOf(
      Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))])),
    );
    const { lines, failures } = await search(path, 'needle');
    expect([lines, failures]).toEqual([['set.7z.001>t:1:needle'], []]);
  });

  it('end at the stated depth', async () => {
    let data = Buffer.from('needle');
    for (let depth = 0; depth < MAX_NESTING + 2; depth++)
      data = craftZip([
        { name: 't', data: 'needle' },
        { name: 'in', data },
      ]);
    const { lines, skipped } = await search(writeTempFile('a.zip', data), 'needle');
    expect(lines).toHaveLength(MAX_NESTING + 1);
    expect(skipped).toMatchObject([
      {
        code: 'nested-too-deep',
        path: Array(MAX_NESTING + 1)
          .fill('in')
          .join('/'),
      },
    ]);
  });

  it('do not stop the search when they are damaged or locked', async () => {
    const cut = gzipSync(craftTar([{ name: 't', data: seededBytes(90_000) }])).subarray(0, 20_000);
    const locked = packed('l.7z', { t: 'needle' }, ['-psecret', '-mhe']);
    const { lines, skipped, failures } = await search(
      zipOf({ 'cut.tgz': cut, 'l.7z': locked, z: 'needle' }),
      'needle',
    );
    expect(lines).toEqual(['z:1:needle']);
    expect(skipped).toMatchObject([{ code: 'password-needed', path: 'l.7z' }]);
    expect(failures).toContainEqual(expect.objectContaining({ code: 'truncated', path: 'cut.tgz/t' }));
  });
});

describe('what is not searched is said', () => {
  it('binary files and damaged ones', async () => {
    const path = writeTempFile(
      'a.zip',
      craftZip([
        { name: 'binary', data: Buffer.concat([seededBytes(900, 1, 'noise'), Buffer.from('needle')]) },
        { name: 'damaged', data: 'needle', stated: { crc: 1 } },
        { name: 'good', data: 'needle' },
      ]),
    );
    expect(await search(path, 'needle')).toMatchObject({
      lines: ['good:1:needle'],
      skipped: [{ code: 'skipped-binary', path: 'binary' }],
      failures: [{ code: 'bad-checksum', path: 'damaged' }],
    });
  });

  it('encrypted files, unless their password is given', async () => {
    const path = packTree('a.zip', { locked: 'needle' }, ['-psecret']);
    sevenZip(['a', path, 'open'], { cwd: writeTree({ open: 'needle' }) });
    expect(await search(path, 'needle')).toMatchObject({
      lines: ['open:1:needle'],
      skipped: [{ code: 'password-needed', path: 'locked' }],
    });
    expect((await search(path, 'needle', { passwords: { known: ['secret'] } })).lines).toHaveLength(2);
  });

  it('a line past the limit', async () => {
    const { lines, skipped } = await search(zipOf({ f: `${'word '.repeat(4e6)}\nneedle` }), 'needle');
    expect([lines, codes(skipped)]).toEqual([['f:2:needle'], ['line-too-long']]);
  });
});

it('a runaway expression can be cancelled', async () => {
  const abort = new AbortController();
  const path = zipOf({ endless: `${'a'.repeat(80)}!` });
  let ticks = 0;
  const onProgress = () => ++ticks === 5 && abort.abort();
  const searching = search(path, '^(a+)+$', { regex: true, signal: abort.signal, onProgress });
  expect(await rejection(searching)).toMatchObject({ code: 'cancelled' });
});
