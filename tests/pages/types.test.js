import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { PAIRS } from '../behaviour/projects.js'
import { createHost } from '../references/toolchain.js'
import { createProject } from '../support/project.js'
import { examplesOf, pageNames } from './examples.js'
import { repairsOf } from './lint.js'

const OPTIONS = {
  strict: true,
  noUnusedLocals: true,
  skipLibCheck: true,
  verbatimModuleSyntax: true,
  allowJs: true,
  checkJs: true,
  noEmit: true,
  types: [],
  jsx: ts.JsxEmit.ReactJSX,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
}

// A missing module or name would be a slip in the example, not the mistake that it is there to show.
const SLIPS = [2304, 2307, 6133]

const asRightExample = ({ label, example }, index) => ({
  ...example,
  verdict: `repair-${index}`,
  title: `${example.title} after ${label}`,
  typeErrorOn: [],
})

test.for(PAIRS)('examples and their repairs type-check on $name, unless marked as type errors', (pair) => {
  const examples = pageNames()
    .flatMap(examplesOf)
    .filter(({ versions }) => versions.includes(pair.jotai))
    .flatMap((example) => [example, ...repairsOf(example, pair).map(asRightExample)])
  const pathOf = ({ rule, verdict, file }) => join(rule, verdict, file)
  const root = createProject(Object.fromEntries(examples.map((example) => [pathOf(example), example.code])))
  symlinkSync(join(pair.folder, 'node_modules'), join(root, 'node_modules'), 'junction')
  const program = ts.createProgram(
    examples.map((example) => join(root, pathOf(example))),
    OPTIONS,
    createHost(OPTIONS),
  )

  for (const example of examples) {
    const source = program.getSourceFile(join(root, pathOf(example)))
    const errors = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)]
    const describe = (list) => list.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
    if (example.typeErrorOn.includes(pair.jotai)) {
      expect.soft(describe(errors), example.title).not.toEqual([])
      expect.soft(describe(errors.filter(({ code }) => SLIPS.includes(code))), example.title).toEqual([])
    } else {
      expect.soft(describe(errors), example.title).toEqual([])
    }
  }
})
