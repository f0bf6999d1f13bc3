import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const LANGUAGES = ['roomle', 'trcad', 'paramate'];
const ENTRIES = ['lsp', 'cli', 'preview'];
const OUTSIDE_WORLD = ['vscode', 'vscode-languageserver', 'vscode-languageserver/*', 'node:fs', 'node:fs/*'];

/** Holds the direction of imports that docs/architecture.md describes. */
function forbidImports(files, folders, packages = []) {
  const patterns = [
    { regex: `^(\\.\\./)+(server/src/)?(${folders.join('|')})(/|$)`, message: 'See docs/architecture.md.' },
    ...packages.map((name) => ({ group: [name], message: 'Only the entries touch the outside world.' })),
  ];
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const serverFolders = (...names) => names.map((name) => `server/src/${name}/**`);

export default defineConfig(
  { ignores: ['dist', '.cache', '.tools', 'test-results', 'grammar/*/src'] },
  js.configs.recommended,
  {
    files: ['{client,server,preview-webview,scripts}/**/*.{ts,tsx}'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  // VS Code declares Disposable and TreeItem as classes, but documents them as shapes.
  { files: ['client/**'], rules: { '@typescript-eslint/no-unsafe-class-instance-assignment': 'off' } },
  { files: ['test/**/*.ts', '*.mts'], extends: [tseslint.configs.recommended] },
  { files: ['**/*.{js,cjs,mjs}'], rules: { 'no-undef': 'off' } },
  forbidImports(
    serverFolders('text', 'syntax', 'geometry', 'model', 'language'),
    [...LANGUAGES, ...ENTRIES, 'service'],
    OUTSIDE_WORLD,
  ),
  forbidImports(serverFolders('workspace'), [...LANGUAGES, ...ENTRIES, 'service', 'language']),
  ...LANGUAGES.map((language) =>
    forbidImports(
      serverFolders(language),
      [...LANGUAGES.filter((other) => other !== language), ...ENTRIES, 'service'],
      OUTSIDE_WORLD,
    ),
  ),
  forbidImports(serverFolders('service'), ENTRIES, OUTSIDE_WORLD),
  forbidImports(serverFolders('preview'), ['lsp', 'cli']),
  forbidImports(['client/**'], [...LANGUAGES, 'service', 'cli', 'syntax']),
  forbidImports(['preview-webview/**'], [...LANGUAGES, 'service', 'lsp', 'cli', 'syntax', 'workspace']),
);
