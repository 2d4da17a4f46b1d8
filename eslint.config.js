import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import tseslint from 'typescript-eslint'

/** Imports point one way: endpoints, collections -> booking -> store -> engine. */
const forbiddenImports = {
  engine: ['options', 'store', 'access', 'booking', 'collections', 'endpoints'],
  options: ['store', 'access', 'booking', 'collections', 'endpoints'],
  store: ['access', 'booking', 'collections', 'endpoints'],
  access: ['booking', 'collections', 'endpoints'],
  booking: ['collections', 'endpoints'],
  collections: ['endpoints'],
  endpoints: ['collections'],
}

const layers = Object.entries(forbiddenImports).map(([layer, above]) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: `\\.\\./(${above.join('|')})/`, message: `${layer} may not import this layer.` },
          ...(layer === 'engine'
            ? [{ regex: '^(payload|@payloadcms|node:)', message: 'The engine is pure.' }]
            : []),
        ],
      },
    ],
  },
}))

export default defineConfig(
  { ignores: ['dist', '**/.next', 'dev/next-env.d.ts', '**/importMap.js'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  { files: ['**/*.mjs'], languageOptions: { globals: { process: 'readonly', URL: 'readonly' } } },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/engine/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now', message: 'The engine is given the time.' },
      ],
    },
  },
  layers,
)
