// Most imports that do not resolve are harmless: generated files, virtual modules, packages that are not installed.
import { basename, dirname, extname, join, sep } from 'node:path'
import { importOf } from '../../analysis/modules/exports.js'
import { bindingOf } from '../../analysis/syntax/bindings.js'
import { append, memoised } from '../../analysis/syntax/cached.js'
import { wordsOf } from '../../analysis/syntax/names.js'
import type { Node } from '../../analysis/syntax/nodes.js'
import { accessPathOf, callsIn } from '../../analysis/syntax/outline.js'
import { createSource } from '../../analysis/syntax/source.js'
import { apiOf } from '../../catalog/index.js'
import { parse } from '../../project/parse.js'
import { isScript, readText } from '../../project/text.js'
import { currentFolder, isInside, nearestFile, relativePath, shownPath } from '../system/paths.js'
import type { Plan } from '../config/plan.js'
import { plural } from '../system/terminal.js'

interface Unresolved {
  readonly specifier: string
  readonly from: string
}

/** Enough to show that there is a problem. Each costs a parse. */
const MAX_PARSED = 30

const namesJotai = memoised((file: string) => /['"]jotai['"/-]/.test(String(readText(file))))

const importAt = (node: Node): ReturnType<typeof importOf> => {
  const binding = bindingOf(node)
  return binding && importOf(binding)
}

/** The specifiers from which a file imports something that it uses as an atom. */
function atomSourcesOf(file: string): Set<string> {
  const text = String(readText(file))
  const program = parse(file, text)
  const source = program instanceof Error ? undefined : createSource(file, text, () => program)
  const found = new Set<string>()
  for (const {
    callee,
    arguments: [first],
  } of source ? callsIn(source.program) : []) {
    const given = first && importAt(accessPathOf(first.type === 'CallExpression' ? first.callee : first).root)
    if (!given) continue
    const hook = importAt(callee)
    const isJotaiHook = hook?.specifier.startsWith('jotai') && apiOf(hook.specifier, hook.name)?.kind === 'hook'
    if (isJotaiHook || wordsOf(given.name).includes('atom')) found.add(given.specifier)
  }
  return found
}

const withoutExtension = (path: string): string => (isScript(path) ? path.slice(0, -extname(path).length) : path)

/** An alias stands for a package's top, a folder directly in it, or one of the alias's own name. */
function mayStandFor(alias: string, folder: string, home: string): boolean {
  if (!isInside(home, folder)) return false
  return folder === home || dirname(folder) === home || wordsOf(alias).join() === wordsOf(basename(folder)).join()
}

/** Makes a function that finds the folder which an alias would have to stand for, to lead to a file about Jotai. */
function aliasGuesser(files: readonly string[]): (each: Unresolved) => string | undefined {
  const byName = new Map<string, { stem: string; file: string }[]>()
  const byFolder = new Map<string, string[]>()
  for (const file of files) {
    const path = withoutExtension(file)
    const stem = basename(path) === 'index' ? dirname(path) : path
    append(byName, basename(stem), { stem, file })
    append(byFolder, dirname(file), file)
  }
  const manifestAbove = nearestFile(['package.json'])
  return ({ specifier, from }) => {
    if (specifier.startsWith('.')) return undefined
    const [alias = '', ...rest] = withoutExtension(specifier).split('/')
    const tail = sep + join(...rest)
    const manifest = manifestAbove(dirname(from))
    const home = manifest ? dirname(manifest) : currentFolder()
    const match = byName.get(rest.at(-1) ?? '')?.find(({ stem, file }) => {
      if (!stem.endsWith(tail) || !mayStandFor(alias, stem.slice(0, -tail.length), home)) return false
      // The file behind a folder's name is often a barrel, which does not name Jotai itself.
      return [file, ...(byFolder.get(stem) ?? [])].some(namesJotai)
    })
    return match?.stem.slice(0, -tail.length)
  }
}

function remedyFor({ specifier, from }: Unresolved, folder: string | undefined, plan: Plan): string {
  if (specifier.startsWith('.')) return 'Mend the path, or generate the file first'
  const target =
    folder && relativePath(plan.get(from)?.cwd ?? currentFolder(), folder).replace(/^(?!\.\.?(\/|$))/, './')
  const alias = target ? `Add "${specifier.split('/')[0]}": "${target}"` : 'Install the package, or add the alias'
  return `${alias} to settings.jotai.aliases in the ESLint or oxlint config, or to "paths" in tsconfig.json`
}

/** What to say about those of the imports that may hold atoms, if any does. */
export function describeUnresolved(imports: readonly Unresolved[], plan: Plan): string | undefined {
  const folderFor = aliasGuesser([...plan.keys()])
  const importers = [...new Set(imports.map(({ from }) => from))].filter(namesJotai).slice(0, MAX_PARSED)
  const atomSources = new Map(importers.map((file) => [file, atomSourcesOf(file)]))
  const hiding = imports.filter((each) => folderFor(each) ?? atomSources.get(each.from)?.has(each.specifier))
  const first = hiding.find(folderFor) ?? hiding[0]
  if (!first) return undefined
  const others = new Set(hiding.map(({ specifier }) => specifier)).size - 1
  const subject = `"${first.specifier}" in ${shownPath(first.from)}${others > 0 ? ` and ${plural(others, 'other import')}` : ''}`
  return `Could not resolve ${subject}, so atoms from there went unchecked. ${remedyFor(first, folderFor(first), plan)}.`
}
