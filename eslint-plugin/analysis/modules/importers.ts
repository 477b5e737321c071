import type { TSESTree } from '@typescript-eslint/utils'
import { filesOf } from '../project.js'
import type { Project } from '../project.js'
import { requiredBy } from './exports.js'
import { query } from '../query.js'
import { bindingOf } from '../syntax/bindings.js'
import { append, detach, once } from '../syntax/cached.js'
import { callOf, exportName, literalText } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { outlineOf } from '../syntax/outline.js'
import type { Source } from '../syntax/source.js'

/** A way in which a file takes another's export. `within` is set where it takes the whole module, which has it as that member. */
export type ExportUse = { readonly within?: string } & ({ readonly exportedAs: string } | { readonly node: Node })

function takenBy(clause: TSESTree.ImportClause | TSESTree.ExportSpecifier): string {
  if (clause.type === 'ImportSpecifier') return exportName(clause.imported)
  if (clause.type === 'ExportSpecifier') return exportName(clause.local)
  return clause.type === 'ImportDefaultSpecifier' ? 'default' : '*'
}

/** Whether an export goes to code that cannot be followed, which includes a script that does not parse. */
export const hasUnseenImporter = (project: Project, file: string, name: string): boolean =>
  project.isImportedUnseen(file, name) || project.importersOf(file, name).some((each) => !project.load(each))

/** The specifiers of a file's `export *` lines, by the file that they lead to. A wide barrel is asked this for each one. */
const starsByTarget = query('stars by target', (project, path): Map<string, string[]> => {
  const specifiers = new Map<string, string[]>()
  for (const statement of project.current.program.body) {
    if (statement.type !== 'ExportAllDeclaration') continue
    const specifier = detach(statement.source.value)
    for (const file of filesOf(project.resolve(specifier, path))) append(specifiers, file, specifier)
  }
  return specifiers
})

/** The imports, auto-imported names, re-exports, `import()` and `require` calls by which a file takes one export of another. */
export function* usesOfExport(project: Project, importer: Source, file: string, name: string): Generator<ExportUse> {
  const leadsThere = (specifier: string | undefined): boolean => {
    const target = specifier === undefined ? undefined : project.resolve(specifier, importer.path)
    return target !== undefined && filesOf(target).includes(file)
  }
  const { names, imports } = outlineOf(importer.program)
  for (const [local, taken] of project.autoImportsOf(importer.path)) {
    if ((taken.name !== name && taken.name !== '*') || !leadsThere(taken.specifier)) continue
    const mentions = names.get(local) ?? []
    for (const node of mentions) if (!bindingOf(node)) yield { node, within: taken.name === '*' ? name : undefined }
  }
  const stars = once(() => starsByTarget(project, importer.path).get(file) ?? [])
  for (const statement of importer.program.body) {
    if (statement.type === 'ExportAllDeclaration' && stars().includes(statement.source.value)) {
      if (statement.exported) yield { exportedAs: exportName(statement.exported), within: name }
      else if (name !== 'default') yield { exportedAs: name }
    }
    if (statement.type !== 'ImportDeclaration' && statement.type !== 'ExportNamedDeclaration') continue
    for (const clause of statement.specifiers) {
      const taken = takenBy(clause)
      if ((taken !== name && taken !== '*') || !leadsThere(statement.source?.value)) continue
      if (clause.type === 'ExportSpecifier') yield { exportedAs: exportName(clause.exported) }
      else yield { node: clause.local, within: taken === '*' ? name : undefined }
    }
  }
  for (const node of imports) if (leadsThere(literalText(node.source))) yield { node, within: name }
  const calls = names.get('require')?.flatMap((mention) => callOf(mention) ?? []) ?? []
  for (const node of calls.filter((each) => leadsThere(requiredBy(each)))) {
    yield { node, within: name }
    // `module.exports = x` makes it the module itself.
    if (name === 'default') yield { node }
  }
}
