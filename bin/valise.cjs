#!/usr/bin/env node
const { dirname } = require('node:path');
const { compile, filename } = require('./compile.cjs');

compile().runInThisContext()(require, dirname(filename));
