// Type-checks an edit against the real packages. A case need not compile, so only an error that the edit adds counts.
import { basename, dirname, join } from 'node:path'
import ts from 'typescript'
import { stack, STACKS } from './stacks.js'

const OPTIONS = {
  strict: true,
  // Cases leave most parameters without a type.
  noImplicitAny: false,
  allowJs: true,
  types: [],
  lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
  jsx: ts.JsxEmit.ReactJSX,
  module: ts.ModuleKind.Preserve,
  target: ts.ScriptTarget.ES2022,
  // Or the copies of a file without imports would declare the same globals.
  moduleDetection: ts.ModuleDetectionKind.Force,
}

let inStack
const resolutions = ts.createModuleResolutionCache(STACKS, (name) => name, OPTIONS)
const base = { ...ts.createCompilerHost(OPTIONS), jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors }
// All that the cases use of Node's types, which are slow to load.
const GLOBALS = join(STACKS, 'globals.d.ts')
const installed = new Map([[GLOBALS, ts.createSourceFile(GLOBALS, 'declare const require: Function', OPTIONS.target)]])

function resolve(specifier, from) {
  const own = ts.resolveModuleName(specifier, from, OPTIONS, ts.sys, resolutions)
  inStack ??= join(stack('ecosystem'), 'index.ts')
  return own.resolvedModule ? own : ts.resolveModuleName(specifier, inStack, OPTIONS, ts.sys, resolutions)
}

/** The name of a project's file in one version of that project, such as `src/~2~App.tsx`. */
const inVersion = (path, version) => join(dirname(path), `~${version}~${basename(path)}`)

/**
 * The errors of the file at `path` for each of `texts`. Each text has its own copy of the project's files, but all are in
 * one program: most of a small check goes on the packages' types, which a program works out once.
 */
function errorsOfVersions(root, path, texts) {
  const copies = new Map()
  function copyOf(original, version) {
    const name = inVersion(original, version)
    copies.set(name, { original, version })
    return name
  }
  const host = {
    ...base,
    resolveModuleNameLiterals: (literals, from) =>
      literals.map(({ text }) => {
        const { resolvedModule } = resolve(text, from)
        const target = resolvedModule?.resolvedFileName
        if (!copies.has(from) || !target?.startsWith(root)) return { resolvedModule }
        return { resolvedModule: { ...resolvedModule, resolvedFileName: copyOf(target, copies.get(from).version) } }
      }),
    getSourceFile(name, language) {
      if (copies.has(name)) {
        const { original, version } = copies.get(name)
        return ts.createSourceFile(name, original === path ? texts[version] : base.readFile(original), language)
      }
      if (!installed.has(name)) installed.set(name, base.getSourceFile(name, language))
      return installed.get(name)
    },
  }
  const names = texts.map((_text, version) => copyOf(path, version))
  const program = ts.createProgram([...names, GLOBALS], OPTIONS, host)
  return names.map((name) => program.getSemanticDiagnostics(program.getSourceFile(name)))
}

// A program adds "Did you mean", which changes the code, to only its first few errors. `canonicalHead` has the plain code.
const kindOf = (error) => (error.canonicalHead ?? error).code

/** For each of the `edited` texts of a file, the errors that it has and the text `before` it does not. */
export function newTypeErrors(root, path, before, edited) {
  if (edited.length === 0) return []
  const [old, ...others] = errorsOfVersions(root, join(root, path), [before, ...edited])
  return others.map((errors) => {
    const known = old.map(kindOf)
    return errors
      .filter((error) => !known.includes(kindOf(error)) || !known.splice(known.indexOf(kindOf(error)), 1))
      .map(({ file: { text }, start, messageText }) => {
        const line = text.slice(text.lastIndexOf('\n', start) + 1).split('\n', 1)[0]
        return `${line.trim()}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`
      })
  })
}
