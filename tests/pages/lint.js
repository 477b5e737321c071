import { mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { writeFiles } from '../support/project.js'

// Loaded by Node itself, which spares each behaviour test the transform of the whole plugin.
const require = createRequire(import.meta.url)
const { Linter } = require('eslint')
const parser = require('@typescript-eslint/parser')

export const plugin = require('../../dist/index.js')

/** What the `strict` preset reports on an example, as the one module of an app that has the packages of `pair`. */
export function lintExample({ rule, file, code, next, before }, pair) {
  const { dependencies } = JSON.parse(readFileSync(join(pair.folder, 'package.json'), 'utf8'))
  const manifest = { private: true, dependencies: { ...dependencies, ...(next && { next: '^16.0.0' }) } }
  const config = [{ files: ['**/*.{js,jsx,ts,tsx}'], languageOptions: { parser } }, plugin.configs.strict]
  // In `strict`, `no-atom-mutation` reports that rule's findings itself.
  if (rule === 'prefer-immutable-update')
    config.push({ rules: { 'jotai/no-atom-mutation': ['error', { reportUnproven: false }] } })
  // Not `createProject`, which needs a running test: this also runs while the tests are being listed.
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'jotai-page-')))
  try {
    writeFiles(root, { 'package.json': manifest, [file]: code })
    if (before) {
      const copy = join(root, '.before')
      writeFiles(copy, { 'package.json': manifest, [file]: before })
      config.push({ settings: { 'jotai/base': { root, copy, edited: [] } } })
    }
    return new Linter({ cwd: root }).verify(code, config, join(root, file))
  } finally {
    rmSync(root, { recursive: true })
  }
}

/** The example after each edit that the plugin offers: `{ kind: 'fix' | 'suggestion', label, example }`. */
export function repairsOf(example, pair) {
  const apply = ({ range: [start, end], text }) => ({
    ...example,
    code: example.code.slice(0, start) + text + example.code.slice(end),
  })
  return lintExample(example, pair).flatMap(({ fix, suggestions = [] }) => [
    ...(fix ? [{ kind: 'fix', label: 'the fix', example: apply(fix) }] : []),
    ...suggestions.map(({ desc, fix }) => ({ kind: 'suggestion', label: `"${desc}"`, example: apply(fix) })),
  ])
}
