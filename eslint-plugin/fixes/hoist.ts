import type { TSESTree } from '@typescript-eslint/utils'
import { importOf } from '../analysis/modules/index.js'
import {
  bindingOf,
  capturesOf,
  closest,
  contains,
  declaredAs,
  isFunction,
  isLoop,
  isReassigned,
  isType,
  localCapturesOf,
  lookUp,
  memberAccessOn,
  mentionsIn,
  outermost,
  outlineOf,
  ownerOf,
  referencesTo,
  referencesToName,
  runsInline,
  sourceOf,
  textOf,
  unwrap,
  usesLocalTypes,
} from '../analysis/syntax/index.js'
import type { Call, Node } from '../analysis/syntax/index.js'
import type { Evaluator } from '../analysis/values/index.js'
import { endWithComment, startWithComments } from './comments.js'
import {
  claim,
  dependsOnItsFunction,
  hasLongString,
  indentOf,
  insertAt,
  newlineOf,
  removeLine,
  rename,
  replace,
  semicolonOf,
} from './edits.js'
import type { Edit } from './edits.js'
import { freeName } from './imports.js'

function statementAround(node: Node): Node {
  while (node.parent && node.parent.type !== 'Program') node = node.parent
  return node
}

/** Where a statement starts, counting the comments on the lines right above it and a function's overloads. */
function startOfUnit(statement: Node): number {
  const { body } = sourceOf(statement).program
  const previous = body[body.indexOf(statement as never) - 1]
  const declared = previous?.type === 'ExportNamedDeclaration' ? previous.declaration : previous
  if (previous && declared?.type === 'TSDeclareFunction') return startOfUnit(previous)
  return startWithComments(statement, previous?.range[1] ?? statement.range[0])
}

/** Puts a declaration at module scope, before the code that uses it but after what it needs as it is evaluated. */
export function declareAtModuleScope(declaration: string, code: Node): Edit {
  const source = sourceOf(code)
  const gap = newlineOf(source).repeat(2)
  const user = statementAround(code)
  const needed = capturesOf(code)
    .filter(({ mention, binding }) => ownerOf(mention) === ownerOf(code) && binding.kind !== 'function')
    .map(({ binding }) => statementAround(binding.id))
  const last = needed.filter((each) => each.range[0] >= user.range[0]).sort((a, b) => b.range[0] - a.range[0])[0]
  return last ? insertAt(last.range[1], gap + declaration) : insertAt(startOfUnit(user), declaration + gap)
}

/** The code's text from an offset on, as it would be indented at module scope. */
function dedented(code: Node, from = code.range[0]): string {
  const text = textOf(code).slice(from - code.range[0])
  return hasLongString(code) ? text : text.replaceAll(`\n${indentOf(code)}`, '\n')
}

const canMove = (code: Node): boolean =>
  localCapturesOf(code).length === 0 &&
  !usesLocalTypes(code) &&
  !dependsOnItsFunction(code) &&
  !capturesOf(code).some(({ binding }) => isReassigned(binding))

function moveDeclaration(statement: Node, block: TSESTree.BlockStatement, id: Node): Edit[] | undefined {
  const binding = bindingOf(id)
  const source = sourceOf(id)
  if (!binding || !canMove(statement)) return undefined
  const { name } = binding.id
  const mentions = referencesTo(binding)
  const others = (outlineOf(id).names.get(name) ?? []).filter((each) => bindingOf(each) !== binding)
  const isTaken = lookUp(name, binding.scope.parent ?? id) !== undefined || others.some((each) => !bindingOf(each))
  const moved = isTaken ? freeName(name, id) : name
  if (isTaken && mentions.some((each) => contains(statement, each))) return undefined
  const renames = (isTaken ? mentions : []).map((each) => rename(each, moved))
  // The comments on its line and right above it describe it, so they move too.
  const previous = block.body[block.body.indexOf(statement as never) - 1]
  const start = startWithComments(statement, previous?.range[1] ?? block.range[0])
  const end = endWithComment(statement, source)
  const whole = { ...statement, parent: statement.parent, range: [start, end] } as Node
  const text =
    source.text.slice(start, id.range[0]).replaceAll(`\n${indentOf(statement)}`, '\n') +
    moved +
    dedented(statement, id.range[0] + name.length) +
    source.text.slice(statement.range[1], end)
  // Two functions may each hoist an atom of this name; one pass must not do both.
  return [
    ...(others.length > 0 ? [claim(0)] : []),
    { ...declareAtModuleScope(text, statement), inventsName: isTaken },
    removeLine(whole),
    ...renames,
  ]
}

/** Globals that are the same on a server and in a browser, and hold nothing that changes. */
const STABLE_GLOBALS = new Set([
  ...['Array', 'BigInt', 'Boolean', 'Date', 'Error', 'Intl', 'JSON', 'Map', 'Math', 'Number', 'Object', 'Promise'],
  ...['RangeError', 'RegExp', 'Set', 'String', 'Symbol', 'TypeError', 'URL', 'URLSearchParams', 'WeakMap', 'WeakSet'],
  ...['Infinity', 'NaN', 'undefined', 'console', 'fetch', 'isFinite', 'isNaN', 'parseFloat', 'parseInt', 'setTimeout'],
  ...['decodeURI', 'decodeURIComponent', 'encodeURI', 'encodeURIComponent', 'structuredClone'],
])

/** Whether a file is, or may be, still loading when a file that it imports runs. */
function isInACycle(ev: Evaluator, imported: string, importer: string): boolean {
  const paths = new Set([imported])
  for (const path of paths) {
    if (path === importer || paths.size > 200) return true
    for (const statement of ev.project.load(path)?.program.body ?? []) {
      const isTypeOnly =
        ('importKind' in statement && statement.importKind === 'type') ||
        ('exportKind' in statement && statement.exportKind === 'type')
      const target =
        'source' in statement && statement.source && !isTypeOnly
          ? ev.project.resolve(statement.source.value, path)
          : undefined
      if (target?.kind === 'file') paths.add(target.path)
    }
  }
  return false
}

const isInAType = (name: Node): boolean =>
  closest(name, (each) => isType(each, 'TSTypeAnnotation', 'TSTypeParameterInstantiation', 'TSTypeReference')) !==
  undefined

/** Whether a call means the same when it is evaluated once, as its module loads, as it does on each render. */
export function isSameAtLoad(ev: Evaluator, call: Call): boolean {
  const { path } = sourceOf(call)
  const isReady = (argument: Node): boolean => {
    const node = unwrap(argument)
    if (isFunction(node) || node.type === 'Literal') return true
    const binding = bindingOf(node)
    const imported = binding && importOf(binding)
    const target = imported && ev.project.resolve(imported.specifier, path)
    return node.type === 'Identifier' && !(target?.kind === 'file' && isInACycle(ev, target.path, path))
  }
  const readsTheWorld = mentionsIn(call).some(
    (each) => !bindingOf(each) && !isInAType(each) && !STABLE_GLOBALS.has(each.name),
  )
  const isCustomised = referencesToName(declaredAs(call)).some(
    (each) => memberAccessOn(each)?.parent.type === 'AssignmentExpression',
  )
  return call.arguments.every(isReady) && !readsTheWorld && !isCustomised
}

/** Moves an expression that takes nothing from its function to module scope. */
export function hoist(expression: Node, fallbackName: string): Edit[] | undefined {
  // In a loop it stands for many values.
  const owner = ownerOf(expression)
  const loop = closest(expression, (each): each is Node => isLoop(each))
  if (!owner || runsInline(owner) || (loop && contains(owner, loop))) return undefined
  const id = declaredAs(expression)
  const statement = id?.parent?.parent
  const isOwnStatement =
    statement?.type === 'VariableDeclaration' &&
    statement.kind === 'const' &&
    statement.declarations.length === 1 &&
    statement.parent.type === 'BlockStatement'
  if (id?.type === 'Identifier' && isOwnStatement)
    return moveDeclaration(statement, statement.parent as TSESTree.BlockStatement, id)
  if (!canMove(expression)) return undefined
  const name = freeName(fallbackName, expression)
  const declaration = `const ${name} = ${dedented(expression)}${semicolonOf(sourceOf(expression))}`
  return [
    claim(0),
    declareAtModuleScope(declaration, outermost(expression)),
    { ...replace(expression, name), inventsName: true },
  ]
}
