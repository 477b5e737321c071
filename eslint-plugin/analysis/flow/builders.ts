// Finds the project's objects of a given type, for an atom that is known only as a member of that type.
import { exportedNamesOf } from '../modules/exports.js'
import { usesOfExport } from '../modules/importers.js'
import { loadAt } from '../modules/load-at.js'
import { isTestFile } from '../modules/test-files.js'
import { filesMentioning } from '../prefilter/mentions.js'
import type { Project } from '../project.js'
import { lookUpType } from '../syntax/bindings.js'
import { isFunction, isType } from '../syntax/nodes.js'
import type { Name, Node } from '../syntax/nodes.js'
import { outlineOf } from '../syntax/outline.js'
import { addressOf, nodeAtAddress, sourceOf, spanOf } from '../syntax/source.js'
import type { Address, Source, Span } from '../syntax/source.js'
import { returnedBy } from '../values/frames.js'
import { isUnseen, UNKNOWN } from '../values/value.js'
import type { Evaluator, Values } from '../values/value.js'
import { query } from '../query.js'

const MAX_BUILDERS = 32

/** The types that the project's `declare global` blocks add, by name. */
const ambientTypesIn = query('ambient types', (project): Map<string, Span> => {
  const found = new Map<string, Span>()
  for (const path of project.filesAbout('globals')) {
    for (const block of project.load(path)?.program.body ?? []) {
      if (block.type !== 'TSModuleDeclaration' || block.kind !== 'global') continue
      for (const statement of block.body.body) {
        const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement
        if (isType(node, 'TSInterfaceDeclaration', 'TSTypeAliasDeclaration')) found.set(node.id.name, spanOf(node))
      }
    }
  }
  return found
})

export function ambientType({ project }: Evaluator, name: string): Node | undefined {
  const place = ambientTypesIn(project, project.root).get(name)
  return place && loadAt(project, place)
}

/** The mentions of a type under one name of one file; `id` is left out for a global. */
const mentionsIn = ({ program }: Source, name: string, id?: Node): Name[] =>
  (outlineOf(program).names.get(name) ?? []).filter((each) => lookUpType(name, each)?.id === id)

function mentionsOfExport(project: Project, file: string, name: string, seen: Set<string>): Name[] {
  if (seen.has(`${file} ${name}`)) return []
  seen.add(`${file} ${name}`)
  return project.importersOf(file, name).flatMap((path) => {
    const source = project.load(path)
    return (source ? [...usesOfExport(project, source, file, name)] : []).flatMap((use) => {
      if (use.within || !source) return []
      if ('exportedAs' in use) return mentionsOfExport(project, path, use.exportedAs, seen)
      return use.node.type === 'Identifier' ? mentionsIn(source, use.node.name, use.node) : []
    })
  })
}

function mentionsOfType(project: Project, id: Name): Name[] {
  const source = sourceOf(id)
  const own = mentionsIn(source, id.name, id)
  const binding = lookUpType(id.name, id)
  if (binding?.scope.type !== 'TSModuleBlock') {
    const names = binding ? exportedNamesOf(source, binding) : []
    return [...own, ...names.flatMap((name) => mentionsOfExport(project, source.path, name, new Set()))]
  }
  // A global type has no importers to search, so the files that import Jotai are searched: code that makes atoms does.
  const others = filesMentioning(project, project.filesImporting('jotai'), id.name).flatMap(
    (path) => project.load(path) ?? [],
  )
  return [...own, ...others.flatMap((each) => mentionsIn(each, id.name))]
}

/** The class, function, variable or expression that this mention of a type annotates. */
function builderAt(mention: Name): Node | undefined {
  if (mention.parent.type === 'TSClassImplements') return mention.parent.parent
  let type: Node = mention.parent
  if (type.type !== 'TSTypeReference') return undefined
  if (type.parent.type === 'TSUnionType') type = type.parent
  const { parent } = type
  if (isType(parent, 'TSAsExpression', 'TSSatisfiesExpression')) return parent.expression
  const owner = parent.type === 'TSTypeAnnotation' ? parent.parent : undefined
  if (owner && isFunction(owner)) return owner
  return owner?.parent?.type === 'VariableDeclarator' ? owner : undefined
}

function builtBy(ev: Evaluator, node: Node): Values {
  const site = { node, frame: undefined }
  if (isFunction(node)) return returnedBy(ev, { kind: 'function', node, frame: undefined })
  if (isType(node, 'ClassDeclaration', 'ClassExpression'))
    return [{ kind: 'instance', ...site, of: { kind: 'class', node, frame: undefined } }]
  return ev.valuesOf(node)
}

const placesOfBuilders = query('builders', (project, _path, id: Address): Span[] =>
  mentionsOfType(project, nodeAtAddress(project.current, id) as Name)
    .flatMap((mention) => builderAt(mention) ?? [])
    .map(spanOf)
    .filter(({ file }) => !isTestFile(project, file))
    .slice(0, MAX_BUILDERS),
)

/** Types are structural, so an object may have the type without naming it. The answer therefore always includes unknown. */
export function buildersOf(ev: Evaluator, declaration: Node): Values {
  const { project } = ev
  if (!isType(declaration, 'TSInterfaceDeclaration', 'TSTypeAliasDeclaration')) return UNKNOWN
  const places = placesOfBuilders(project, sourceOf(declaration).path, addressOf(declaration.id))
  const built = places.flatMap((place) => {
    const node = loadAt(project, place)
    return node ? builtBy(ev, node) : []
  })
  // Code that only passes such an object on is left out.
  return [...built.filter((value) => !isUnseen(value)), ...UNKNOWN]
}
