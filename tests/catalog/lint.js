import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import parser from '@typescript-eslint/parser'
import { Linter } from 'eslint'
import plugin from '../../dist/index.js'
import { createProject } from '../support/project.js'

process.env.JOTAI_LINT_THROW = '1'

/** Makes a project, and returns the ways to lint its files with some rules. */
export function projectWith(files, { rules, settings = {}, languageOptions = { parser } }) {
  const root = createProject(files)
  const linter = new Linter({ cwd: root })
  const config = { files: ['**/*.{js,jsx,ts,tsx}'], plugins: { jotai: plugin }, languageOptions, rules, settings }
  const run = (method, path) => linter[method](readFileSync(join(root, path), 'utf8'), config, join(root, path))
  return { lint: (path) => run('verify', path), fix: (path) => run('verifyAndFix', path) }
}
