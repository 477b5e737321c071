// Parsing every imported file would cost more than all the rules do, so text rules out those that hold no state.
import type { Project } from '../project.js'
import { cached } from '../syntax/cached.js'
import { originOfExport } from './origins.js'

const STATE_PACKAGE = /jotai|^bunshi/
const SIGN_OF_STATE = /jotai|[aA]tom(?!ic)|[sS]tore(\(\))?\.[gs]et\(/
const PASSES_NAMES_ON = /\bexport\s*(type\s*)?(\*|\{[^}]*\}\s*from)/
const DEFINES_CODE = /=>|\bfunction\b|\bclass\b|\binterface\b|\bconst\s+\w+\s*(:|=\s*[^\w\s])/
// Each comment can match in one way only. Otherwise the word "import" above a run of them takes exponential time.
const IMPORT =
  /(?:^|[;}]|\*\/)[ \t]*import\b((?:[^'"`;(/]|\/\/[^\n]*\n|\/\*(?:[^*]|\*(?!\/))*\*\/){1,4000}?)\bfrom\s*['"]([^'"\n]+)['"]/gm
const REQUIRE = /\brequire\(\s*['"]([^'"\n]+)['"]/g
const MAX_HOOK_DEPTH = 6

interface TextImport {
  readonly specifier: string
  readonly name: string
  readonly local: string
  readonly isType: boolean
}

function importsIn(text: string): TextImport[] {
  return [...text.matchAll(IMPORT)].flatMap(([, written = '', specifier = '']) => {
    const clause = written.replace(/\/\/.*|\/\*[^]*?\*\//g, ' ')
    const isType = /^\s*type\s+[^\s,]/.test(clause)
    return clause.split('{').flatMap((part, isNamed) =>
      part.split(',').flatMap((entry) => {
        const words = entry.match(/[^\s}]+/g) ?? []
        const hasKeyword = words[0] === 'type' && (words.length > 1 || !isNamed)
        const [name, , local = name] = hasKeyword ? words.slice(1) : words
        return name && local
          ? { specifier, name: isNamed || name === '*' ? name : 'default', local, isType: isType || hasKeyword }
          : []
      }),
    )
  })
}

/** `state`: its own text shows a sign of it. `barrel`: it may pass on another file's. */
function kindOf(project: Project, path: string): 'state' | 'barrel' | 'other' {
  return project.recall(`kind ${path}`, () => {
    const text = project.read(path) ?? ''
    if (PASSES_NAMES_ON.test(text) || !DEFINES_CODE.test(text)) return 'barrel'
    return SIGN_OF_STATE.test(text) ? 'state' : 'other'
  })
}

/** A hook that shows no sign of state may still wrap one that does. */
function importsAStatefulHook(project: Project, path: string, depth: number): boolean {
  if (depth > MAX_HOOK_DEPTH) return false
  return project.recall(`hooks ${path}`, () =>
    importsIn(project.read(path) ?? '').some(({ specifier, name, local }) => {
      const target = /^use[A-Z]/.test(name === 'default' ? local : name) ? project.resolve(specifier, path) : undefined
      return target?.kind === 'file' && mayConcernState(project, target.path, name, depth + 1)
    }),
  )
}

/** False only where a file's export comes from a file that shows no sign of state. */
export function mayConcernState(project: Project, path: string, name: string, depth = 0): boolean {
  const kind = path === project.current.path ? 'state' : kindOf(project, path)
  if (kind === 'state' || (kind === 'barrel' && name === '*')) return true
  const mayBeAHook = name === 'default' || name === '*' || /^use[A-Z]/.test(name)
  const isStateful = (file: string): boolean =>
    kindOf(project, file) === 'state' || (mayBeAHook && importsAStatefulHook(project, file, depth))
  if (kind === 'other') return isStateful(path)
  return project.recall(`concerns ${path} ${name}`, () => {
    // Only barrels are parsed. The search ends at the first file that defines something, which its text then decides.
    let found = false
    const isWorthParsing = (file: string): boolean =>
      kindOf(project, file) === 'barrel' || ((found ||= isStateful(file)), false)
    const origin = originOfExport(project, path, name, { seen: new Set(), isWorthParsing })
    if (origin?.kind === 'package')
      return found || STATE_PACKAGE.test(origin.from) || /^react$|lodash/.test(origin.from)
    return found || (origin !== undefined && origin.kind !== 'skipped')
  })
}

/** A component that is only rendered brings no state into the file that renders it. A Provider is the exception. */
const isOnlyRendered = (text: string, { name, local }: TextImport): boolean =>
  /^[A-Z]/.test(local) &&
  !name.includes('Provider') &&
  !['.', '(', '[', ',', ')'].some((next) => text.includes(local + next, text.indexOf(local) + 1))

/** The names through which state can enter the linted file. With none, no rule has anything to say about it. */
export const statefulImportsOf = cached((project: Project): readonly string[] => {
  const { path, text } = project.current
  const { atomCreators } = project.settings
  const concerns = (specifier: string, name: string): boolean => {
    if (STATE_PACKAGE.test(specifier) || atomCreators.some((each) => each.from === specifier || each.name === name))
      return true
    const target = project.resolve(specifier, path)
    return target.kind === 'file' && mayConcernState(project, target.path, name)
  }
  const imported = importsIn(text).filter((each) =>
    each.isType ? STATE_PACKAGE.test(each.specifier) : !isOnlyRendered(text, each),
  )
  const required = text.includes('require(') ? [...text.matchAll(REQUIRE)] : []
  return [
    ...imported.filter(({ specifier, name }) => concerns(specifier, name)).map(({ local }) => local),
    ...(required.some(([, specifier = '']) => concerns(specifier, '*')) ? ['require'] : []),
  ]
})

export const mayUseState = (project: Project): boolean =>
  project.current.text.includes('jotai') || statefulImportsOf(project).length > 0
