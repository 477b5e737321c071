// Lints a small project with one rule. It must get the reports that its marks ask for (see marks.js), and no others.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import parser from '@typescript-eslint/parser'
import { Linter } from 'eslint'
import { expect, it } from 'vitest'
import plugin from '../../dist/index.js'
import { applyEdit, faultsOfEdit } from '../measure/edits.js'
import { markedReports, withoutMarks } from './marks.js'
import { createProject } from './project.js'
import { expectSameAnswers, isSource } from './same-answer.js'
import { newTypeErrors } from './type-errors.js'

/** What most cases need, on one line so that it can stand in front of any of them. */
export const HEAD =
  "import { atom, createStore, getDefaultStore, Provider, useAtom, useAtomValue, useSetAtom, useStore } from 'jotai'; " +
  "import { atomWithDefault, atomWithReset, atomWithStorage, createJSONStorage, RESET, selectAtom, splitAtom, unwrap, useHydrateAtoms } from 'jotai/utils'; " +
  "import { atomFamily } from 'jotai-family'; import { createRoot } from 'react-dom/client'; " +
  "import { forwardRef, lazy, memo, Suspense, useCallback, useEffect, useMemo, useRef, useState } from 'react'\n"

const OPTIONAL = ['directive', 'returnType', 'superTypeArguments', 'typeAnnotation', 'typeArguments', 'typeParameters']

/** oxc, which reads imported files and all of the command's, writes null where typescript-eslint leaves a part out. */
const parserWithNulls = {
  parseForESLint(text, options) {
    const result = parser.parseForESLint(text, options)
    const visit = (node) => {
      for (const key of OPTIONAL) if (Object.keys(node).includes(key)) node[key] ??= null
      for (const key of result.visitorKeys[node.type] ?? []) [node[key]].flat().filter(Boolean).forEach(visit)
    }
    visit(result.ast)
    return result
  },
}

export function linterFor(root, rules, settings = {}, languageOptions = { parser }) {
  const linter = new Linter({ cwd: root })
  const config = {
    files: ['**/*.{js,jsx,cjs,ts,tsx}'],
    languageOptions,
    plugins: { jotai: plugin },
    rules,
    settings,
  }
  const textOf = (path) => readFileSync(join(root, path), 'utf8')
  return {
    lint: (path, text = textOf(path)) => linter.verify(text, config, join(root, path)),
    fix: (path, text = textOf(path)) => linter.verifyAndFix(text, config, join(root, path)).output,
  }
}

const repairOf = ({ fix, suggestions }) => (fix ? 'fix' : suggestions?.length ? 'suggest' : 'none')

function expectSoundEdits(root, path, text, reports) {
  const edits = reports.flatMap(({ fix, suggestions = [] }) => [fix, ...suggestions.map((each) => each.fix)])
  const texts = edits.filter(Boolean).map((edit) => applyEdit(text, edit))
  const typeErrors = newTypeErrors(root, path, text, texts)
  for (const [index, edited] of texts.entries()) {
    expect([...faultsOfEdit(path, text, edited), ...typeErrors[index]], edited).toEqual([])
  }
}

/** A string is one file, `App.tsx`. A `+` at the start of a file stands for the usual imports. */
export function checkRule(rule, given, { options = [], settings } = {}) {
  const written = Object.entries(typeof given === 'string' ? { 'App.tsx': `+${given}` } : given)
  const files = written.map(([path, text]) => [path, typeof text === 'string' ? text.replace(/^\+/, HEAD) : text])
  const unmarked = Object.fromEntries(
    files.map(([path, text]) => [path, typeof text === 'string' ? withoutMarks(text) : text]),
  )
  const root = createProject(unmarked)
  const reports = {}
  const rules = { [`jotai/${rule}`]: ['error', ...options] }
  const { lint } = linterFor(root, rules, settings)
  const other = linterFor(root, rules, settings, { parser: parserWithNulls })
  const [firstMessageId] = Object.keys(plugin.rules[rule].meta.messages)
  const [expected, found, messages] = [[], [], []]
  for (const [path, marked] of files.filter(([name]) => isSource(name))) {
    const text = unmarked[path]
    const describe = ({ line, messageId }, repair = '') =>
      `${path}:${line} ${text.split('\n')[line - 1].trim()} // ! ${messageId} ${repair}`.trim()
    const marks = markedReports(marked, firstMessageId)
    expected.push(...marks.map((mark) => describe(mark, mark.repair)))
    const reported = (reports[path] = lint(path))
    expect(other.lint(path)).toEqual(reported)
    for (const message of reported) {
      const place = reported.filter(({ line }) => line === message.line).indexOf(message)
      const mark = marks.filter(({ line }) => line === message.line)[place]
      found.push(message.fatal ? message.message : describe(message, mark?.repair && repairOf(message)))
      messages.push(message.message)
      expect(message.message).not.toContain('{{')
    }
    expectSoundEdits(root, path, text, reported)
  }
  expect(found).toEqual(expected)
  if (!process.env.JOTAI_TEST_QUICK) {
    expectSameAnswers(unmarked, reports, (folder) => linterFor(folder, rules, settings).lint, settings)
  }
  return messages
}

/** One test for each titled case. */
export function cases(rule, table, options) {
  for (const [title, files] of Object.entries(table)) it(title, () => void checkRule(rule, files, options))
}
