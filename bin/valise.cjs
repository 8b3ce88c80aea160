#!/usr/bin/env node
const { dirname } = require('node:path');
const { compile, filename } = require('./compile.cjs');

// All output is written by then. Freeing the heap piece by piece would only delay the prompt.
process.once('beforeExit', () => process.exit());
compile(process.argv[2]).runInThisContext()(require, dirname(filename));
