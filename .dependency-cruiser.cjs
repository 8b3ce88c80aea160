// The layers of docs/architecture.md.
const rule = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });
const packages = (...names) => `^node_modules/(@types/)?(${names.join('|')})/`;
const inMain = (...folders) => `^src/main/(${folders.join('|')})/`;

const SESSION_WORKER = '^src/main/session-worker/session\\.worker\\.ts$';
const FEATURE_OPERATIONS = '^src/main/features/[^/]+/operations\\.ts$';
const OPERATION_TABLE = '^src/main/session-worker/operation-table\\.ts$';
const SESSION_PROTOCOL = '^src/main/session-worker/(operation-table|messages)\\.ts$';
const MAIN_THREAD = inMain('app', 'ipc', 'jobs', 'session', 'stores');

module.exports = {
  forbidden: [
    rule('no-circles', 'Types and import() count too.', {}, { circular: true }),
    rule('no-unresolved', 'Every import names something that exists.', {}, { couldNotResolve: true }),
    rule(
      'runtimes-apart',
      'Main, the preload and the renderer share only src/shared.',
      { path: '^src/([^/]+)/' },
      { path: '^src/', pathNot: '^src/($1|shared)/' },
    ),
    rule(
      'no-node-in-pages',
      'Pages are sandboxed.',
      { path: '^src/(shared|preload|renderer)/' },
      { dependencyTypes: ['core'] },
    ),
    rule(
      'no-electron',
      'These run in plain Node, on a worker thread or in the page.',
      {
        path: [
          '^src/(shared|renderer)/',
          inMain('archive', 'cli', 'file-managers', 'language', 'session-worker'),
          FEATURE_OPERATIONS,
        ],
      },
      { path: packages('electron') },
    ),
    rule(
      'react-in-renderer',
      'Only the page draws.',
      { pathNot: '^src/renderer/' },
      { path: packages('react', 'react-dom') },
    ),
    rule(
      'engine-stands-alone',
      'The engine knows nothing of who uses it.',
      { path: inMain('archive') },
      { path: '^src/main/', pathNot: inMain('archive') },
    ),
    rule(
      'command-line-without-app',
      'The command line and the menu files need no running app.',
      { path: inMain('cli', 'file-managers', 'language') },
      { path: '^src/main/', pathNot: inMain('archive', 'cli', 'file-managers', 'language') },
    ),
    rule(
      'operations-know-no-format',
      'Use Entry and Archive.',
      { pathNot: inMain('archive/formats') },
      { path: inMain('archive/formats/[^/]+') },
    ),
    rule(
      'worker-thread',
      'What runs on the session worker never reaches the main thread’s code.',
      { path: SESSION_WORKER },
      { path: [MAIN_THREAD, packages('electron')], reachable: true },
    ),
    rule(
      'main-thread',
      'The main thread knows the session worker only by the types of its messages.',
      { path: [MAIN_THREAD, '^src/main/features/[^/]+/handlers\\.ts$', '^src/main/[^/]+$'] },
      { path: inMain('session-worker'), pathNot: SESSION_PROTOCOL },
    ),
    rule(
      'operations-by-message',
      'Only the worker’s table runs operations; others may use their types.',
      { pathNot: OPERATION_TABLE },
      { path: FEATURE_OPERATIONS, dependencyTypesNot: ['type-only'] },
    ),
    rule(
      'table-on-worker',
      'Importing more than its types would bundle every operation into main.',
      { pathNot: SESSION_WORKER },
      { path: OPERATION_TABLE, dependencyTypesNot: ['type-only'] },
    ),
    rule(
      'features-apart',
      'A feature uses the shell, never another feature.',
      { path: '^src/(main|renderer)/features/([^/]+)/' },
      { path: '^src/$1/features/', pathNot: '^src/$1/features/$2/' },
    ),
    rule(
      'shell-knows-no-feature',
      'Only the entry points wire features together.',
      { path: '^src/(main|renderer)/[^/]+/', pathNot: ['^src/[^/]+/features/', OPERATION_TABLE] },
      { path: '^src/[^/]+/features/' },
    ),
    rule(
      'ui-is-plain',
      'Controls know nothing of the app’s state.',
      { path: '^src/renderer/ui/' },
      { path: '^src/renderer/', pathNot: '^src/renderer/ui/' },
    ),
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default'],
    },
    skipAnalysisNotInRules: true,
  },
};
