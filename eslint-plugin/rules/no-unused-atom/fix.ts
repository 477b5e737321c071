import { exportedNamesOf, exportTableOf, usesOfExport } from '../../analysis/modules/index.js'
import {
  bindingOf,
  contains,
  globalNameOf,
  isCall,
  isFunction,
  isType,
  referencesTo,
  sourceOf,
  walk,
} from '../../analysis/syntax/index.js'
import type { Node } from '../../analysis/syntax/index.js'
import { only, onlyOf } from '../../analysis/values/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import type { Project } from '../../analysis/project.js'
import { endWithComment, hasComment, startWithComments } from '../../fixes/comments.js'
import { dropsAnEffect, removeDeadImports } from '../../fixes/dead-imports.js'
import { newlineOf, removeLine } from '../../fixes/edits.js'
import type { Edit } from '../../fixes/edits.js'

/** The packages whose creators of atoms and families start nothing until the atom is used. */
const CREATORS_FROM: ReadonlySet<string> = new Set([
  'jotai',
  'jotai/utils',
  'jotai/vanilla',
  'jotai/vanilla/utils',
  'jotai-family',
  'jotai-immer',
  'jotai-tanstack-query',
])
const INERT_CONSTRUCTORS: ReadonlySet<string | undefined> = new Set(['Date', 'Map', 'Set', 'WeakMap', 'WeakSet'])

/** Whether evaluating code may do more than make values. A project's factory may register what it makes. */
function mayHaveEffects(ev: Evaluator, code: Node): boolean {
  const acts = (node: Node): boolean => {
    if (node.type === 'NewExpression') return !INERT_CONSTRUCTORS.has(globalNameOf(node.callee))
    if (node.type === 'UnaryExpression') return node.operator === 'delete'
    if (!isCall(node))
      return isType(
        node,
        'AssignmentExpression',
        'AwaitExpression',
        'ClassExpression',
        'ImportExpression',
        'TaggedTemplateExpression',
        'UpdateExpression',
      )
    const callee = onlyOf(ev.valuesOf(node.callee), 'api')
    const made = only(ev.valuesOf(node))
    return !callee || !CREATORS_FROM.has(callee.from) || (made?.kind !== 'atom' && made?.kind !== 'family')
  }
  let found = false
  walk(code, (node) => {
    found ||= acts(node)
    return !isFunction(node)
  })
  return found
}

/** Whether any file names an export, be it a test or a barrel. One that only says `export *` does not. */
function isNamedElsewhere(project: Project, file: string, name: string, seen = new Set<string>()): boolean {
  if (seen.has(file)) return false
  seen.add(file)
  return project.importersOf(file, name).some((path) => {
    const importer = project.load(path)
    if (!importer) return true
    return [...usesOfExport(project, importer, file, name)].some(
      (use) =>
        !('exportedAs' in use) ||
        exportTableOf(importer).named.has(use.exportedAs) ||
        isNamedElsewhere(project, path, name, seen),
    )
  })
}

/** The statement's lines, and the blank line before them where one is after them too. */
function removeParagraph(statement: Node): Edit {
  const { text } = sourceOf(statement)
  const [start, end] = removeLine(statement).range
  const newline = newlineOf(sourceOf(statement))
  const isSetApart = text.endsWith(newline.repeat(2), start) && (end === text.length || text.startsWith(newline, end))
  return { range: [isSetApart && end > statement.range[1] ? start - newline.length : start, end], text: '' }
}

/** Removes an atom that no code names, with the imports that only it used. */
export function removeAtom(ev: Evaluator, id: Node): Edit[] | undefined {
  const { project } = ev
  const { current } = project
  const { program } = current
  const binding = bindingOf(id)
  const declaration = id.parent?.parent
  if (!binding || declaration?.type !== 'VariableDeclaration' || declaration.declarations.length > 1) return undefined
  const statement = declaration.parent.type === 'ExportNamedDeclaration' ? declaration.parent : declaration
  const isGone = (mention: Node): boolean => contains(statement, mention)
  if (statement.parent !== program || !referencesTo(binding).every(isGone)) return undefined
  // A comment that stayed would seem to describe the next statement, and may say why the atom is kept.
  const previous = program.body[program.body.indexOf(statement) - 1]
  const isDescribed =
    hasComment(statement) ||
    startWithComments(statement, previous?.range[1] ?? 0) < statement.range[0] ||
    endWithComment(statement, current) > statement.range[1]
  if (isDescribed || mayHaveEffects(ev, declaration) || dropsAnEffect(project, isGone)) return undefined
  const names = exportedNamesOf(current, binding)
  // Without its last export the file may be no module any more: it is the file that should go.
  const isLastExport = names.length > 0 && exportTableOf(current).named.size === names.length
  if (isLastExport || names.some((name) => isNamedElsewhere(project, current.path, name))) return undefined
  return [removeParagraph(statement), ...removeDeadImports(program, isGone)]
}
