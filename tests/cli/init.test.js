import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { addToEslintrc } from '../../dist/cli/init/eslintrc.js'
import { addToFlatConfig } from '../../dist/cli/init/flat.js'
import { flatConfig, JSX_OPTIONS, MUTATION } from './samples.js'
import { CHECKOUT, eslint, eslintProject, expectRefusal, findings, link, listed, read, run } from './support.js'

const FOUND = ['a.jsx:5 no-atom-mutation']
const JSX = "{ files: ['**/*.jsx'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } }"
const TYPED = `${MUTATION}export type Id = string\n`

/** Runs init twice, and returns what ESLint then finds. */
function initTwice(root, config, ...eslintArgs) {
  expect(run(root, 'init')).toMatchObject({ status: 0, stdout: expect.stringContaining(`${config}:\n  + `) })
  const once = read(root, config)
  expect(run(root, 'init')).toMatchObject({ status: 0, stdout: expect.stringContaining('Nothing to change') })
  expect(read(root, config)).toBe(once)
  return listed(root, eslint(root, ...eslintArgs))
}

describe('makes ESLint report', () => {
  test.each([
    ['eslint.config.mjs', `import { defineConfig } from 'eslint/config'\nexport default defineConfig([${JSX}])\n`],
    ['eslint.config.js', `module.exports = [${JSX}]\n`],
  ])('with an existing %s', (name, text) => {
    expect(initTwice(eslintProject({ 'a.jsx': MUTATION, [name]: text }), name)).toEqual(FOUND)
  })

  test('with an existing .eslintrc', () => {
    const root = eslintProject({ 'a.jsx': MUTATION, '.eslintrc.json': { parserOptions: JSX_OPTIONS } }, 8)
    expect(initTwice(root, '.eslintrc.json', 'a.jsx')).toEqual(FOUND)
  })

  test('with no config, leaving out ignored build output', () => {
    const root = eslintProject({ 'a.jsx': MUTATION, 'dist/a.js': MUTATION, '.gitignore': 'dist' })
    expect(initTwice(root, 'eslint.config.mjs')).toEqual(FOUND)
  })

  test.each(['typescript-eslint', '@typescript-eslint/parser'])('on TypeScript, with %s', (name) => {
    const root = link(eslintProject({ 'a.tsx': TYPED }), { [name]: join(CHECKOUT, 'node_modules', name) })
    expect(initTwice(root, 'eslint.config.mjs')).toEqual(['a.tsx:5 no-atom-mutation'])
  })

  test('on JavaScript at once, and on TypeScript as soon as the parser that it asks for is there', () => {
    const root = eslintProject({ 'a.jsx': MUTATION, 'b.tsx': TYPED })
    expect(run(root, 'init')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('Install @typescript-eslint/parser'),
    })
    expect(listed(root, eslint(root))).toEqual(FOUND)
    expect(findings(root)).toHaveLength(2)
    link(root, { '@typescript-eslint/parser': join(CHECKOUT, 'node_modules/@typescript-eslint/parser') })
    expect(listed(root, eslint(root))).toHaveLength(2)
    expect(run(root, 'init').status).toBe(0)
  })
})

test('--dry-run shows the change and writes nothing', () => {
  const root = eslintProject({ 'eslint.config.mjs': 'export default [\n  {},\n]\n' })
  const before = readdirSync(root)
  expect(run(root, 'init', '--dry-run', '--preset=strict', '--agents').stdout).toContain(
    `Would add the strict preset to eslint.config.mjs:
  + import jotai from 'eslint-plugin-jotai'
  +   jotai.configs.strict,
`,
  )
  expect([readdirSync(root), read(root, 'eslint.config.mjs')]).toEqual([before, 'export default [\n  {},\n]\n'])
})

test('--agents installs the skills too', () => {
  const root = eslintProject({ 'eslint.config.mjs': flatConfig() })
  expect(run(root, 'init', '--agents').status).toBe(0)
  expect(readdirSync(join(root, '.agents/skills'))).toEqual(
    expect.arrayContaining(readdirSync(join(CHECKOUT, 'skills')).filter((name) => !name.startsWith('.'))),
  )
})

test('prints the lines to add where it cannot edit safely', () => {
  const text = 'const make = () => [{}]\nexport default make()\n'
  const root = eslintProject({ 'eslint.config.mjs': text })
  const { status, stdout } = run(root, 'init')
  expect(stdout).toMatch(/import jotai from 'eslint-plugin-jotai'[^]*jotai\.configs\.recommended/)
  expect([status, read(root, 'eslint.config.mjs')]).toEqual([1, text])
})

test('leaves a config alone that gets the plugin from a shared one', () => {
  const root = eslintProject({
    'eslint.config.mjs': "import shared from './shared.mjs'\nexport default [...shared]\n",
    'shared.mjs': flatConfig(),
  })
  expect(run(root, 'init').stdout).toContain('already loads the plugin')
})

test('edits the config above a package, and writes no second one', () => {
  const root = eslintProject({ 'eslint.config.mjs': 'export default [{}]\n', 'web/package.json': {} })
  expect(run(join(root, 'web'), 'init').stdout).toContain('to ../eslint.config.mjs')
  expect(existsSync(join(root, 'web/eslint.config.mjs'))).toBe(false)
})

test('refuses a preset that .eslintrc does not have', () => {
  expectRefusal(run(eslintProject({ '.eslintrc.json': {} }, 8), 'init', '--preset=strict'), 'needs a flat config')
})

// In these, «» marks what init adds.
const before = (marked) => marked.replace(/«[^]*?»/g, '')
const after = (marked) => marked.replace(/[«»]/g, '')

describe('a flat config', () => {
  test.each([
    `import js from "@eslint/js"; // base«\nimport jotai from "eslint-plugin-jotai";»\n\nexport default [\n\tjs«,» // last«\n\tjotai.configs.recommended»\n];\n`,
    `import ts from 'typescript-eslint'«\r\nimport jotai from 'eslint-plugin-jotai'»\r\nexport default ts.config(\r\n  { a: 'é🙂' },«\r\n  jotai.configs.recommended,»\r\n)\r\n`,
    `import { defineConfig as define } from 'eslint/config'«\nimport jotai from 'eslint-plugin-jotai'»\nconst all = define([a, ...b«, jotai.configs.recommended»])\nexport default all\n`,
    `// @ts-check\n«import jotai from 'eslint-plugin-jotai'\n\n»/** @type {Config[]} */\nexport default [«jotai.configs.recommended»] satisfies Config[]\n`,
    `'use strict'\nconst { defineConfig } = require('eslint/config')«\nconst jotai = require('eslint-plugin-jotai')»\nmodule.exports = defineConfig(a«, jotai.configs.recommended»)\n`,
    `«import jotaiPlugin from 'eslint-plugin-jotai'\n\n»const jotai = {}\nexport default [jotai«, jotaiPlugin.configs.recommended»]\n`,
  ])('keeps its style: %j', (marked) => {
    expect(addToFlatConfig('eslint.config.ts', before(marked), 'recommended')).toBe(after(marked))
  })

  test.each([
    "import antfu from '@antfu/eslint-config'\nexport default antfu({ react: true })",
    "import { defineConfig } from './mine.js'\nexport default defineConfig([])",
    "export { default } from './base.js'",
    'export default process.env.CI ? [] : [{}]',
    'let all = []\nall = other\nexport default all',
    'export default [',
  ])('is left alone: %j', (text) => {
    expect(addToFlatConfig('eslint.config.js', text, 'recommended')).toBeUndefined()
  })
})

describe('an .eslintrc', () => {
  const NAME = 'plugin:jotai/recommended-legacy'

  test.each([
    ['.eslintrc', `// Ours\n{\n  "extends": «[»"next"«, "${NAME}"]»\n}\n`],
    ['.eslintrc.json', `{\n  "root": true«,\n  "extends": ["${NAME}"]»\n}\n`],
    ['.eslintrc.cjs', `module.exports = {\n  extends: [\n    'a',«\n    '${NAME}',»\n  ],\n}\n`],
    ['.eslintrc.yml', `# Ours\nextends:\n  - a # base\n«  - ${NAME}\n»root: true\n`],
    ['package.json', `{ "name": "a", "eslintConfig": { "extends": ["a"«, "${NAME}"»] } }\n`],
  ])('keeps its style: %s', (name, marked) => {
    expect(addToEslintrc(name, before(marked))).toBe(after(marked))
  })

  test('is left alone where a spread may hold its extends', () => {
    expect(addToEslintrc('.eslintrc.js', 'module.exports = { ...base }')).toBeUndefined()
  })
})
