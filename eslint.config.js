import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig } from 'eslint/config'
import tseslint from 'typescript-eslint'

/** Each may import only those before it. The outer ones do not import one another, and none imports `compat`. */
const inner = [
  'engine',
  'pacing',
  'options',
  'translations',
  'store',
  'access',
  'booking',
  'events',
  'privacy',
]
/** Each may import the core, but no other feature. Only `features.ts` and the entry points import them. */
const features = ['calendar-sync', 'embed', 'mcp', 'payments', 'reports', 'waitlist']
const outer = ['collections', 'endpoints', 'jobs', 'admin']
const serverOnly = [...inner, ...outer, ...features].filter(
  (layer) => !['engine', 'translations'].includes(layer),
)
const forbiddenImports = Object.fromEntries([
  ...inner.map((layer, index) => [layer, [...inner.slice(index + 1), ...outer, ...features]]),
  ...outer.map((layer) => [layer, [...outer, ...features].filter((other) => other !== layer)]),
  ...features.map((layer) => [layer, features.filter((other) => other !== layer)]),
])

const layers = Object.entries(forbiddenImports).map(([layer, above]) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `\\.\\./(${[...above, 'compat'].join('|')})/`,
            message: `${layer} may not import this layer.`,
          },
          ...(layer === 'engine'
            ? [{ regex: '^(payload|@payloadcms|node:)', message: 'The engine is pure.' }]
            : []),
        ],
      },
    ],
  },
}))

export default defineConfig(
  {
    ignores: [
      'dist',
      'test/.migrations',
      '**/.next',
      'dev/next-env.d.ts',
      '**/importMap.js',
      'src/embed/script.js',
    ],
  },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  { files: ['**/*.mjs'], languageOptions: { globals: { process: 'readonly', URL: 'readonly' } } },
  { files: ['dev/otherSite/*.js'], languageOptions: { globals: { document: 'readonly' } } },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/exhaustive-deps': 'error', 'react-hooks/rules-of-hooks': 'error' },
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
  {
    files: ['src/sdk/**', 'src/widget/**'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              allowTypeImports: true,
              message: 'This runs on any page, with no server or admin code.',
              regex: `^(?!react$|\\.)|/(${serverOnly.join('|')})/`,
            },
          ],
        },
      ],
    },
  },
)
