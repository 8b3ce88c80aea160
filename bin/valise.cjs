#!/usr/bin/env node
const { dirname } = require('node:path');
const { compile, filename } = require('./compile.cjs');
const { tuneForShortJobs } = require('./tuning.cjs');

tuneForShortJobs();
compile().runInThisContext()(require, dirname(filename));
