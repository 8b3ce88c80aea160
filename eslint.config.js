import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import { uncataloguedText } from './scripts/messages/uncatalogued-text.js';

const noDowncast = {
  selector: 'BinaryExpression[operator="instanceof"][right.name=/(Entry|Archive)$/]',
  message: 'Never ask what kind an entry or archive is; give it the behaviour instead.',
};

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  { files: ['**/*.{js,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['test/**/*.ts', '*.ts'], extends: [ts.configs.recommended] },
  {
    files: ['test/**/*.ts'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'vi', property: 'waitUntil', message: 'It gives up if a read throws. Use expect.poll.' },
      ],
    },
  },
  {
    files: ['test/{e2e,install,wayland}/**/*.ts'],
    rules: {
      'no-restricted-properties': [
        'error',
        { property: 'poll', message: 'It gives up if a read throws. Use test/support/poll.ts.' },
      ],
    },
  },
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
      'no-restricted-syntax': ['error', noDowncast],
    },
  },
  {
    files: ['src/renderer/**', 'src/main/{app,features,jobs,session}/**'].map(
      (folder) => `${folder}/*.{ts,tsx}`,
    ),
    rules: { 'no-restricted-syntax': ['error', noDowncast, ...uncataloguedText] },
  },
  { files: ['src/renderer/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ['src/main/**'],
    ignores: ['src/main/ipc/serve.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { name: 'electron', importNames: ['ipcMain'], message: 'Use the typed handlers of a feature.' },
      ],
    },
  },
);
