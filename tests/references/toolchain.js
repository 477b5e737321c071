// The type checker and the linter that both the examples and agents' answers are held to.
import { join, relative } from 'node:path'
import parser from '@typescript-eslint/parser'
import { ESLint } from 'eslint'
import ts from 'typescript'

const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  verbatimModuleSyntax: true,
  noEmit: true,
  // The packages are links into several stacks, and must find each other beside the link.
  preserveSymlinks: true,
  types: [],
  jsx: ts.JsxEmit.ReactJSX,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
}

const libraries = new Map()

/** Parses TypeScript's own library once, since that is most of the work for a small project. */
export function createHost(options) {
  const host = ts.createCompilerHost(options)
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors
  const read = host.getSourceFile
  host.getSourceFile = (path, ...rest) => {
    if (!path.startsWith(host.getDefaultLibLocation())) return read(path, ...rest)
    if (!libraries.has(path)) libraries.set(path, read(path, ...rest))
    return libraries.get(path)
  }
  return host
}

/** The type errors in `files` (paths under `root`), one line each. */
export function typeErrors(root, files, options = {}) {
  const paths = files.map((file) => join(root, file))
  const program = ts.createProgram(paths, { ...OPTIONS, ...options }, createHost(OPTIONS))
  return paths
    .map((path) => program.getSourceFile(path))
    .flatMap((source) => [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)])
    .map(({ file, start, messageText }) => {
      const line = file.getLineAndCharacterOfPosition(start).line + 1
      return `${relative(root, file.fileName)}:${line} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`
    })
}

/** What the built plugin's `strict` preset reports in `files`. Comments cannot turn a rule off. */
export async function strictFindings(root, files) {
  const { default: jotai } = await import('../../dist/index.js')
  const eslint = new ESLint({
    cwd: root,
    overrideConfigFile: true,
    allowInlineConfig: false,
    overrideConfig: [{ files: ['**/*.{js,jsx,ts,tsx}'], languageOptions: { parser } }, jotai.configs.strict],
  })
  const results = await eslint.lintFiles(files)
  return results.flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, line, message }) => ({ file: relative(root, filePath), line, rule: ruleId, message })),
  )
}
