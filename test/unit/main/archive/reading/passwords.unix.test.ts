import iconv from 'iconv-lite';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { testArchive } from '../../../../../src/main/archive/test-archive';
import { extract, rejection, using } from '../../../../support/engine';
import { readTree, writeTree } from '../../../../support/files';
import { packTree, run, sevenZip } from '../../../../support/programs';

const password = 'pass "word" -$1';
const tree = { a: 'first', b: 'second' };

function answering(...answers) {
  const asked = [];
  return { asked, ask: async ({ wasWrong }) => asked.push(wasWrong) && answers.shift() };
}

describe.each([
  ['a.zip', ['-mem=AES256']],
  ['a.zip', ['-mem=ZipCrypto']],
  ['a.7z', ['-mx0']],
  ['a.7z', ['-mhe']],
])('%s made with %s', (name, options) => {
  const make = () => packTree(name, tree, [`-p${password}`, ...options]);

  it('asks again after a wrong password, and then never again', async () => {
    const passwords = answering('wrong', password);
    const testThrice = async (archive) => [
      ...(await Promise.all([testArchive(archive), testArchive(archive)])),
      await testArchive(archive),
    ];
    expect(await using(make(), testThrice, { passwords })).toMatchObject(
      Array(3).fill({ failures: [], files: 2 }),
    );
    expect(passwords.asked).toEqual([false, true]);
  });

  it('tries saved passwords before asking, and puts none on a command line', async () => {
    const path = make();
    const passwords = { ...answering(), known: ['other', password] };
    const children = [];
    const onChild = ({ process }) => children.push(process);
    subscribe('child_process', onChild);
    expect((await extract(path, { passwords })).tree).toEqual(tree);
    unsubscribe('child_process', onChild);
    expect(passwords.asked).toEqual([]);
    // A zip is decrypted without 7-Zip.
    expect(children.length > 0).toBe(name === 'a.7z');
    expect(children.flatMap(({ spawnargs }) => spawnargs).join()).not.toContain(password);
  });

  it.each([
    [[], 'password-needed'],
    [['wrong'], 'wrong-password'],
  ])('touches nothing after the answers %j', async (answers, code) => {
    const destination = writeTree({ a: 'mine' });
    const extracting = extract(make(), {
      destination,
      passwords: answering(...answers),
      onConflict: () => 'replace',
    });
    expect(await rejection(extracting)).toMatchObject({ code });
    expect(readTree(destination)).toEqual({ a: 'mine' });
  });
});

it.each([
  ['пароль', 'cp866'],
  ['密码', 'gbk'],
  ['pä', 'utf-8'],
])('opens a zip whose password %s was typed in %s', async (typed, page) => {
  const cwd = writeTree({ ...tree, key: iconv.encode(typed, page) });
  run('sh', ['-c', 'zip -P "$(cat key)" x.zip a b'], { cwd });
  expect((await extract(join(cwd, 'x.zip'), { passwords: answering(typed) })).tree).toEqual(tree);
});

describe('a zip whose entries have different passwords', () => {
  function make() {
    const path = packTree('a.zip', { a: 'first' }, ['-pone', '-mem=AES256']);
    sevenZip(['a', '-ptwo', '-mem=AES256', path, 'b'], { cwd: writeTree({ b: 'second' }) });
    return path;
  }

  it('takes one after the other', async () => {
    expect(await extract(make(), { passwords: answering('two', 'one') })).toMatchObject({
      failures: [],
      tree,
    });
  });

  it('gives up what one of them opens', async () => {
    const result = await extract(make(), { passwords: answering('one') });
    expect(result).toMatchObject({ failures: [{ code: 'wrong-password', path: 'b' }], tree: { a: 'first' } });
  });
});
