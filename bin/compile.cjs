// Compiles the bundled command line. V8's code cache, made at build time, spares each start the
// parsing; a V8 of another version ignores it.
const { isAscii } = require('node:buffer');
const { closeSync, existsSync, fstatSync, openSync, readFileSync, readSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const filename = join(__dirname, '..', 'dist', 'cli.cjs');

/** Every command but `create` begins by reading an archive, as `extract` does. */
const cacheFileFor = (command) => `${filename}.${command === 'create' ? 'create' : 'extract'}.cache`;

/** Wrapped as bytes, since joining the text would copy all of it twice more. */
function wrappedSource() {
  const [before, after] = ['(function (require, __dirname) {', '\n})'];
  const descriptor = openSync(filename);
  const { size } = fstatSync(descriptor);
  const bytes = Buffer.allocUnsafe(before.length + size + after.length);
  bytes.write(before);
  const end = before.length + readSync(descriptor, bytes, before.length, size);
  closeSync(descriptor);
  bytes.write(after, end);
  return bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
}

/** The script evaluates to a function of `require` and `__dirname`. */
function compile(command) {
  const cacheFile = cacheFileFor(command);
  return new Script(wrappedSource(), {
    filename,
    cachedData: existsSync(cacheFile) ? readFileSync(cacheFile) : undefined,
  });
}

module.exports = { cacheFileFor, compile, filename };
