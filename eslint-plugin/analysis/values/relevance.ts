// Parsing every imported file would cost more than all the rules do, so text rules out those that hold no state.
import type { Project } from '../project.js'
import { originOfExport } from './origins.js'

const SIGN_OF_STATE = /jotai|[aA]tom(?!ic)|[sS]tore(\(\))?\.[gs]et\(/
const PASSES_NAMES_ON = /\bexport\s*(type\s*)?(\*|\{[^}]*\}\s*from)/
const DEFINES_CODE = /=>|\bfunction\b|\bclass\b|\binterface\b|\bconst\s+\w+\s*(:|=\s*[^\w\s])/
const IMPORTS = /\bimport\s([^'"]*?)\bfrom\s*['"]([^'"\n]+)['"]/g
const HOOK = /\buse[A-Z]\w*/g
const MAX_HOOK_DEPTH = 6

function isWorthParsing(project: Project, path: string): boolean {
  return project.recall(`worth ${path}`, () => {
    const text = project.read(path) ?? ''
    return SIGN_OF_STATE.test(text) || PASSES_NAMES_ON.test(text) || !DEFINES_CODE.test(text)
  })
}

/** A hook that shows no sign of state may still wrap one that does. */
function importsAStatefulHook(project: Project, path: string, depth: number): boolean {
  if (depth > MAX_HOOK_DEPTH) return false
  return project.recall(`hooks ${path}`, () =>
    [...(project.read(path) ?? '').matchAll(IMPORTS)].some(([, clause = '', specifier = '']) => {
      const hooks = clause.match(HOOK)
      const target = hooks && project.resolve(specifier, path)
      if (target?.kind !== 'file') return false
      const names = /^\s*use/.test(clause) ? ['default', ...(hooks ?? [])] : (hooks ?? [])
      return names.some((name) => concerns(project, target.path, name, depth + 1))
    }),
  )
}

function concerns(project: Project, path: string, name: string, depth: number): boolean {
  return project.recall(`concerns ${path} ${name}`, () => {
    const mayBeAHook = name === 'default' || /^use[A-Z]/.test(name)
    const passes = (file: string): boolean =>
      isWorthParsing(project, file) || (mayBeAHook && importsAStatefulHook(project, file, depth))
    return originOfExport(project, path, name, { seen: new Set(), isWorthParsing: passes })?.kind !== 'skipped'
  })
}

/** False only where a file's export comes from a file that shows no sign of state. */
export const mayConcernState = (project: Project, path: string, name: string): boolean =>
  path === project.current.path || concerns(project, path, name, 0)
