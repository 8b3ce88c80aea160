// A virus scanner with perfect timing: it takes a real lock on a file just as that is to be moved into the
// current folder, and lets go after SCANNED_ATTEMPTS attempts.
const fs = require('node:fs');
const { dirname, resolve } = require('node:path');

const UV_FS_O_EXLOCK = 0x10000000;
let attemptsLeft = Number(process.env.SCANNED_ATTEMPTS);
let lock;

function scan(from, to) {
  if (dirname(resolve(to)) !== process.cwd() || !fs.statSync(from).isFile()) return;
  lock ??= fs.openSync(from, UV_FS_O_EXLOCK);
  if (attemptsLeft-- === 0) fs.closeSync(lock);
  else console.log('scanning');
}

for (const [owner, name] of [
  [fs, 'renameSync'],
  [fs.promises, 'rename'],
]) {
  const move = owner[name];
  owner[name] = (from, to) => {
    if (attemptsLeft >= 0) scan(from, to);
    return move(from, to);
  };
}
