const js = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const tseslint = require('typescript-eslint');

module.exports = defineConfig(
  { ignores: ['dist', 'vendor', 'coverage', '.tmp', '__tests__/compatibility/released'] },
  js.configs.recommended,
  {
    files: ['**/*.{js,cjs,mjs}'],
    languageOptions: {
      globals: { __dirname: 'readonly', __filename: 'readonly', console: 'readonly', process: 'readonly' },
    },
  },
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs' } },
  { files: ['**/*.ts'], extends: [tseslint.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: './tsconfig.build.json', tsconfigRootDir: __dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // These load on first use, or are parts of a package that ship without types.
      '@typescript-eslint/no-require-imports': [
        'error',
        {
          allow: [
            '^@jridgewell/remapping$',
            '^acorn$',
            '^ajv',
            '^csv-parse/',
            '^fast-check$',
            '^magic-string$',
            '^mssql',
            '^node:async_hooks$',
            '/vendor/faker/',
            '^class-(validator|transformer)',
            '^libphonenumber-js/',
          ],
        },
      ],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
    },
  },
  { files: ['src/**/on-demand.ts'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
