import js from '@eslint/js'
import eslintPlugin from 'eslint-plugin-eslint-plugin'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import tseslint from 'typescript-eslint'

/** A folder of eslint-plugin may import only those before it. */
const LAYERS = [
  'catalog',
  'analysis/syntax',
  'analysis/modules',
  'analysis/prefilter',
  'analysis/values',
  'analysis/flow',
  'analysis/atoms',
  'analysis/react',
  'analysis/mutations',
  'project',
  'fixes',
  'rules',
  'cli',
]

function layer(folder, index) {
  const later = LAYERS.slice(index + 1).map((each) => each.split('/').at(-1))
  const patterns = [
    { regex: `^(\\.\\./)+(analysis/)?(${later.join('|')})/`, message: `${folder} comes before that folder in LAYERS.` },
  ]
  if (folder === 'rules') {
    patterns.push({ regex: '^\\.\\./[a-z-]+/', message: 'Move what two rules share to analysis or fixes.' })
  }
  if (folder === 'rules' || folder === 'fixes') {
    patterns.push({ regex: '/analysis/[a-z]+/(?!index\\.js$)', message: "Import from the layer's index.js." })
  }
  if (folder.startsWith('analysis') || ['catalog', 'fixes', 'rules'].includes(folder)) {
    patterns.push({ regex: '^(node:)?fs', message: 'Ask the Project for files.' })
  }
  const files = [`eslint-plugin/${folder === 'rules' ? 'rules/*' : folder}/**/*.ts`]
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } }
}

const RANGE = {
  selector: ":matches(MemberExpression, SpreadElement) > MemberExpression[property.name='range']",
  message: "An imported file's nodes have no range. Use startOf or endOf.",
}
const MATCH = 'CallExpression[callee.property.name=/^(test|exec|match|matchAll|includes|startsWith|endsWith)$/]'
const TYPE_PATTERN = {
  selector: [
    `CallExpression[callee.property.name='test'] > MemberExpression.arguments[property.name='type']`,
    `${MATCH}[callee.object.property.name='type']`,
  ].join(),
  message: 'Use isType, whose names tsc checks.',
}
const SOURCE_TEXT = {
  selector: [
    `${MATCH}[callee.object.callee.name=/^(textOf|excerptOf)$/]`,
    `${MATCH} > CallExpression.arguments[callee.name=/^(textOf|excerptOf)$/]`,
  ].join(),
  message: 'Decide from the tree. Only the prefilter matches source text.',
}
const forbid = (...selectors) => ({ 'no-restricted-syntax': ['error', ...selectors] })

export default defineConfig(
  // The example app is wrong on purpose and has a config of its own.
  globalIgnores(['**/dist/', 'examples/']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['tests/**/*.{js,jsx,ts,tsx}'],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ['eslint-plugin/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  LAYERS.slice(0, -1).map(layer),
  { files: ['eslint-plugin/**/*.ts'], rules: forbid(TYPE_PATTERN) },
  { files: ['eslint-plugin/rules/**/*.ts'], rules: forbid(TYPE_PATTERN, SOURCE_TEXT) },
  {
    files: ['eslint-plugin/analysis/**/*.ts'],
    ignores: ['**/position.ts'],
    rules: forbid(TYPE_PATTERN, SOURCE_TEXT, RANGE),
  },
  { files: ['eslint-plugin/analysis/prefilter/*.ts'], rules: forbid(TYPE_PATTERN, RANGE) },
  { files: ['eslint-plugin/rules/*/index.ts'], extends: [eslintPlugin.configs.recommended] },
)
