import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { manualFiles } from '../../../../src/main/cli/manual/manual-files';
import { createProgram } from '../../../../src/main/cli/program';
import { writeTree } from '../../../support/files';

const share = writeTree(manualFiles());
const cwd = writeTree({ 'photos.zip': '', 'places/a.txt': '' });
const { commands } = createProgram();

// Each shell runs on a terminal of its own, since only a pressed Tab shows what it really offers.
const TYPIST = `
import os, pty, sys
pid, terminal = pty.fork()
if pid == 0: os.execvp(sys.argv[2], sys.argv[2:])
seen = b''
while b'ready>' not in seen: seen += os.read(terminal, 4096)
os.write(terminal, sys.argv[1].encode() + b'\\t\\x01echo >completed \\r')
os.write(terminal, b'exit\\r')
try:
    while os.read(terminal, 4096): pass
except OSError: pass
print(open('completed').read().strip())
`;

function pressTab(line, shell, startUp) {
  const home = writeTree({ '.bashrc': startUp, '.zshrc': startUp });
  const env = { PATH: process.env.PATH, HOME: home, TERM: 'xterm' };
  return execFileSync('python3', ['-c', TYPIST, line, ...shell], { cwd, env, encoding: 'utf8' }).trim();
}

const shells = {
  bash: (line) => pressTab(line, ['bash'], `. ${share}/bash-completion/completions/valise; PS1='ready>'`),
  zsh: (line) =>
    pressTab(
      line,
      ['zsh', '-d'],
      `bindkey -e; fpath=(${share}/zsh/site-functions $fpath); autoload compinit; compinit -u -d ${share}/dump; PS1='ready>'`,
    ),
  fish(line) {
    const script = `source ${share}/fish/vendor_completions.d/valise.fish; complete -C '${line}'`;
    const offers = execFileSync('fish', ['--no-config', '-c', script], { cwd, encoding: 'utf8' });
    return line.replace(/\S*$/, offers.replace(/\t.*/g, '').trim());
  },
};

describe.each(Object.entries(shells))('%s', (_name, complete) => {
  test.each([
    ['valise extr', 'valise extract'],
    ['valise --compr', 'valise --compress'],
    ['valise pho', 'valise photos.zip'],
    ['valise list pho', 'valise list photos.zip'],
    ['valise extract photos.zip --on-c', /--on-conflict=?$/],
    ['valise extract --on-conflict sk', 'valise extract --on-conflict skip'],
    ['valise create --level=be', 'valise create --level=best'],
    ['valise extract --to p', /--to places\/?$/],
  ])('completes “%s”', (line, completed) => {
    expect(complete(line)).toMatch(completed);
  });
});

test('the man page has every command and option, and formats without a warning', () => {
  const { stdout, stderr } = spawnSync('man', ['--warnings', '-l', join(share, 'man/man1/valise.1')], {
    encoding: 'utf8',
    env: { PATH: process.env.PATH, LC_ALL: 'C.UTF-8', MANWIDTH: '200' },
  });
  expect(stderr).toBe('');
  for (const command of commands) {
    expect(stdout).toContain(`valise ${command.name()}`);
    expect(stdout).toContain(command.description());
    for (const { long } of command.options) expect(stdout).toContain(long);
  }
});
