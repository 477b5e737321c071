// Rules out, without a parse, the imported components that cannot be a Provider or render one.
import { importOf } from '../modules/exports.js'
import { originOfImport } from '../modules/origins.js'
import type { Project } from '../project.js'
import { bindingOf } from '../syntax/bindings.js'
import type { Node } from '../syntax/nodes.js'
import { sourceOf } from '../syntax/source.js'
import { mayPassNamesOn } from './state-signs.js'
import { query } from '../query.js'

const mentionsProvider = query(
  'mentions a provider',
  (project, path) => project.read(path)?.includes('Provider') ?? false,
)

const mayImportOne = query('may import a provider', (project, path, specifier: string, name: string) => {
  const isWorthParsing = (file: string): boolean => mentionsProvider(project, file) || mayPassNamesOn(project, file)
  const origin = originOfImport(project, { specifier, name }, path, { seen: new Set(), isWorthParsing })
  return origin !== undefined && origin.kind !== 'skipped'
})

/** False only where the file that defines a tag's component never says `Provider`. */
export function mayProvideStore(project: Project, tag: Node): boolean {
  if (!project.usesPrefilter) return true
  const { path } = sourceOf(tag)
  const binding = bindingOf(tag)
  const imported = binding && importOf(binding)
  return imported ? mayImportOne(project, path, imported.specifier, imported.name) : mentionsProvider(project, path)
}
