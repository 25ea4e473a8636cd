import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { configs as lit } from 'eslint-plugin-lit';
import { configs as wc } from 'eslint-plugin-wc';
import globals from 'globals';
import ts from 'typescript-eslint';
import { builtInImports } from './scripts/built-in-imports.js';
import { templates } from './scripts/layers.js';

const forbid = (files, message, ...patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: patterns.map((regex) => ({ regex, message })) }] },
});
const [node, litPackages, self] = ['^node:', '^@?lit', '^liitin'];

export default defineConfig(
  { ignores: ['**/dist/'] },
  js.configs.recommended,
  {
    files: ['**/*.{ts,tsx}'],
    extends: [ts.configs.recommended],
    rules: {
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{shared,server,elements,demo}/**/*.{ts,tsx}'],
    ignores: [`${templates}/**`],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['test/{browser,e2e,bench,person}/**/*.js', 'test/support/{site,demo,host}.js', 'demo/**/*.js'],
    languageOptions: { globals: globals.browser },
  },
  { files: ['test/browser/**/*.js'], languageOptions: { globals: globals.mocha } },
  {
    files: ['elements/**', 'demo/**/*element.ts', 'test/browser/**'],
    extends: [lit['flat/recommended'], wc['flat/recommended']],
    settings: { wc: { elementBaseClasses: ['LitElement', 'SubscriberElement'] } },
    // Lit's base class always has them.
    rules: { 'wc/guard-super-call': 'off' },
  },
  {
    ...forbid(
      ['shared/**'],
      'shared/ runs on both sides, and has its schemas from contract/schemas.ts.',
      node,
      litPackages,
      self,
      '^valibot',
    ),
    ignores: ['shared/contract/schemas.ts'],
  },
  { ...forbid(['server/**'], 'server/ runs in Node.js.', litPackages, self), ignores: [`${templates}/**`] },
  forbid(['elements/**'], 'elements/ runs in the browser.', node, self),
  builtInImports,
  forbid(['demo/**'], 'The demo imports liitin/… as a user would.', '^(\\.\\./){2}(?!themes/)'),
  forbid(['demo/*.ts'], 'The demo imports liitin/… as a user would.', '^\\.\\./'),
);
