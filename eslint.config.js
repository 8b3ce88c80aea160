import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const node = { regex: '^node:', message: 'This layer does not run on Node.' };
const electron = { regex: '^electron$', message: 'This layer runs without Electron.' };
const react = { regex: '^react', message: 'React belongs to the renderer.' };
const rawIpc = { ...electron, importNames: ['ipcMain'], message: 'Use the typed handlers in ipc/.' };
const folders = (...names) => ({
  regex: `^\\.\\./(.*/)?(${names.join('|')})/`,
  message: 'This import crosses a layer; see docs/architecture.md.',
});
const formatInternals = { regex: '/formats/.+/', message: 'Use Entry; operations do not know formats.' };
const app = folders('sessions', 'ipc', 'windows', 'desktop', 'renderer', 'preload');

const layer = (files, ...patterns) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  { files: ['**/*.{js,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['test/**/*.ts', '*.ts'], extends: [ts.configs.recommended] },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/consistent-type-assertions': ['error', { assertionStyle: 'never' }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      'no-restricted-syntax': [
        'error',
        {
          selector: 'BinaryExpression[operator="instanceof"][right.name=/(Entry|Archive)$/]',
          message: 'Never ask what kind an entry or archive is; give it the behaviour instead.',
        },
      ],
    },
  },
  { files: ['src/renderer/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  layer('src/shared/**', node, electron, react, folders('main', 'renderer', 'preload')),
  layer('src/main/**', rawIpc, react, formatInternals, folders('renderer', 'preload')),
  layer('src/main/ipc/**', react, formatInternals, folders('renderer', 'preload')),
  layer('src/main/{archive,cli,file-managers}/**', electron, react, app, formatInternals),
  layer('src/main/archive/formats/**', electron, react, app),
  layer('src/preload/**', node, react, folders('main', 'renderer')),
  layer('src/renderer/**', node, electron, folders('main', 'preload')),
);
