import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import parser from '@typescript-eslint/parser'
import { Linter } from 'eslint'
import { globSync } from 'tinyglobby'
import plugin from '../../dist/index.js'

/** An app's scripts, as `{ path, text }`. */
export const scriptsIn = (folder) =>
  globSync('**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}', {
    cwd: folder,
    ignore: ['**/node_modules/**', '**/dist/**', '**/*.min.js'],
  })
    .sort()
    .map((name) => ({ path: join(folder, name), text: readFileSync(join(folder, name), 'utf8') }))

export function linterIn(cwd, rules) {
  const linter = new Linter({ cwd })
  const config = { files: ['**/*.*'], languageOptions: { parser }, plugins: { jotai: plugin }, rules }
  const options = (filename) => ({ filename, allowInlineConfig: false })
  return {
    lint: (path, text) => linter.verify(text, config, options(path)).filter(({ ruleId }) => ruleId),
    fix: (path, text) => linter.verifyAndFix(text, config, options(path)).output,
  }
}

/** The same items for the same seed, in whatever order they come. */
export function sampleOf(items, keyOf, { seed, size }) {
  const rank = (item) =>
    createHash('sha256')
      .update(`${seed} ${keyOf(item)}`)
      .digest('hex')
  return items
    .map((item) => [rank(item), item])
    .sort(([a], [b]) => a.localeCompare(b))
    .slice(0, size)
    .map(([, item]) => item)
}

export function groupBy(items, keyOf) {
  const groups = new Map()
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item])
  return [...groups].sort(([a], [b]) => a.localeCompare(b))
}
