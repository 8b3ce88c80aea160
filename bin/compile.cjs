// Compiles the bundled command line. V8's code cache, made at build time, spares each start the
// parsing; a V8 of another version ignores it.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const filename = join(__dirname, '..', 'dist', 'cli.cjs');
const cacheFile = `${filename}.cache`;

/** The script evaluates to a function of `require` and `__dirname`. */
function compile() {
  const source = `(function (require, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  return new Script(source, {
    filename,
    cachedData: existsSync(cacheFile) ? readFileSync(cacheFile) : undefined,
  });
}

module.exports = { cacheFile, compile, filename };
