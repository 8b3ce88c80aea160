// node hold.cjs FILE alone|writing FOLDER    holds FILE open, from FOLDER/held until FOLDER/release appears
const { constants, existsSync, openSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');

const UV_FS_O_EXLOCK = 0x10000000;
const [file, how, signals] = process.argv.slice(2);

openSync(file, constants.O_RDWR | (how === 'alone' ? UV_FS_O_EXLOCK : 0));
writeFileSync(join(signals, 'held'), '');
setInterval(() => (existsSync(join(signals, 'release')) || !existsSync(signals)) && process.exit(), 50);
