// Names are resolved here and not by the host's scope manager, so that every parser gives the same answer and an
// imported file costs only the scopes that a question passes through.
import type { TSESTree } from '@typescript-eslint/utils'

import { append, cached } from './cached.js'
import { isFunction, keyOf, namesIn, unwrap } from './nodes.js'
import type { Name, Node } from './nodes.js'
import { outlineOf, statementsOf } from './outline.js'
import { sourceOf } from './source.js'
import type { Source } from './source.js'

export interface Binding {
  readonly id: TSESTree.Identifier
  /** `let` covers `var`; `other` is an enum, a namespace or a caught error. */
  readonly kind: 'const' | 'let' | 'parameter' | 'function' | 'class' | 'import' | 'type' | 'other'
  readonly scope: Node
}

type Scope = Map<string, Binding>

// A type and a value can share a name.
const typeKey = (name: string): string => `type ${name}`

function declareStatement(names: Scope, scope: Node, statement: Node | null): void {
  const declare = (id: TSESTree.Identifier | null, kind: Binding['kind']): void => {
    if (!id) return
    const binding = { id, kind, scope }
    if (kind !== 'type') names.set(id.name, binding)
    if (kind === 'type' || kind === 'class' || kind === 'import') names.set(typeKey(id.name), binding)
  }
  switch (statement?.type) {
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return declareStatement(names, scope, statement.declaration)
    case 'VariableDeclaration':
      if (statement.kind === 'var' && scope.type !== 'Program') return
      for (const id of statement.declarations.flatMap((each) => namesIn(each.id))) {
        declare(id, statement.kind === 'let' || statement.kind === 'var' ? 'let' : 'const')
      }
      return
    case 'FunctionDeclaration':
      return declare(statement.id, 'function')
    case 'ClassDeclaration':
      return declare(statement.id, 'class')
    case 'ImportDeclaration':
      return statement.specifiers.forEach((each) => declare(each.local, 'import'))
    case 'TSTypeAliasDeclaration':
    case 'TSInterfaceDeclaration':
      return declare(statement.id, 'type')
    case 'TSEnumDeclaration':
    case 'TSImportEqualsDeclaration':
    case 'TSModuleDeclaration':
      if (statement.id.type === 'Identifier' && !names.has(statement.id.name)) declare(statement.id, 'other')
  }
}

/** A `var` belongs to its function, and not to its block. */
function declareVars(names: Scope, scope: Node): void {
  for (const declaration of statementsOf(scope)) {
    if (declaration.type !== 'VariableDeclaration' || declaration.kind !== 'var') continue
    for (const id of declaration.declarations.flatMap((each) => namesIn(each.id))) {
      if (!names.has(id.name)) names.set(id.name, { id, kind: 'let', scope })
    }
  }
}

function declarationsIn(scope: Node): Scope {
  const names: Scope = new Map()
  const declare = (ids: readonly TSESTree.Identifier[], kind: Binding['kind']): void =>
    ids.forEach((id) => names.set(id.name, { id, kind, scope }))
  const declareAll = (statements: readonly (Node | null)[]): void =>
    statements.forEach((each) => declareStatement(names, scope, each))
  if (isFunction(scope)) {
    if (scope.type === 'FunctionExpression') declare(namesIn(scope.id), 'function')
    declare(scope.params.flatMap(namesIn), 'parameter')
  } else if (scope.type === 'ClassExpression') declare(namesIn(scope.id), 'class')
  else if (scope.type === 'CatchClause') declare(namesIn(scope.param), 'other')
  else if (scope.type === 'ForStatement') declareAll([scope.init])
  else if (scope.type === 'ForInStatement' || scope.type === 'ForOfStatement') declareAll([scope.left])
  else if (scope.type === 'SwitchStatement') declareAll(scope.cases.flatMap((each) => each.consequent))
  else if ('body' in scope && Array.isArray(scope.body)) declareAll(scope.body)
  if (isFunction(scope) || scope.type === 'Program') declareVars(names, scope)
  return names
}

const SCOPES = new Set<string>([
  'ArrowFunctionExpression',
  'BlockStatement',
  'CatchClause',
  'ClassExpression',
  'ForInStatement',
  'ForOfStatement',
  'ForStatement',
  'FunctionDeclaration',
  'FunctionExpression',
  'Program',
  'StaticBlock',
  'SwitchStatement',
  'TSModuleBlock',
])

/** One of the scopes around a place, from the innermost out. */
interface Level {
  readonly node: Node
  readonly outer: Level | undefined
  names: Scope | undefined
}

const levelsIn = cached<Source, Map<Node, Level>>(() => new Map())

function scopeAround(from: Node | undefined): Node | undefined {
  while (from && !SCOPES.has(from.type)) from = from.parent
  return from
}

function levelAt(from: Node): Level | undefined {
  const levels = levelsIn(sourceOf(from))
  const unseen: Node[] = []
  let level: Level | undefined
  for (let node = scopeAround(from); node && !(level = levels.get(node)); node = scopeAround(node.parent))
    unseen.push(node)
  for (let node = unseen.pop(); node; node = unseen.pop())
    levels.set(node, (level = { node, outer: level, names: undefined }))
  return level
}

/** What a name means at a place in the code. */
export function lookUp(name: string, from: Node): Binding | undefined {
  for (let level = levelAt(from); level; level = level.outer) {
    const binding = (level.names ??= declarationsIn(level.node)).get(name)
    if (binding) return binding
  }
  return undefined
}

export const lookUpType = (name: string, from: Node): Binding | undefined => lookUp(typeKey(name), from)

export function bindingOf(node: Node): Binding | undefined {
  if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') return undefined
  // A function's own name is declared around it, even where something inside has the same name.
  const isOwnName = node.parent.type === 'FunctionDeclaration' && node.parent.id === node
  return lookUp(node.name, (isOwnName && node.parent.parent) || node)
}

export const isGlobal = (node: Node, name: string): boolean =>
  node.type === 'Identifier' && node.name === name && !bindingOf(node)

/** The names of the global object, whose members are globals too. */
export const GLOBAL_OBJECTS = ['window', 'globalThis', 'self']

/** The dotted name of a global or a member of one: `Object.assign`, also for `window.Object['assign']`. */
export function globalNameOf(code: Node): string | undefined {
  const node = unwrap(code)
  if (node.type === 'Identifier') return bindingOf(node) ? undefined : node.name
  if (node.type !== 'MemberExpression') return undefined
  const [owner, key] = [globalNameOf(node.object), keyOf(node)]
  if (owner === undefined || typeof key !== 'string') return undefined
  return GLOBAL_OBJECTS.includes(owner) ? key : `${owner}.${key}`
}

const groupByBinding = cached((names: readonly Name[]): Map<Binding | undefined, Name[]> => {
  const groups = new Map<Binding | undefined, Name[]>()
  // Some parsers use one node for both halves of `{ a }`, so it is listed twice.
  for (const name of new Set(names)) append(groups, bindingOf(name), name)
  return groups
})

/** Every mention of a binding in its file, but its declaration. */
export function referencesTo(binding: Binding): readonly Name[] {
  const names = outlineOf(binding.scope).names.get(binding.id.name)
  return (
    (names &&
      groupByBinding(names)
        .get(binding)
        ?.filter((each) => each !== binding.id)) ??
    []
  )
}

/** The mentions of the variable that a plain name declares. */
export function referencesToName(node: Node | null | undefined): readonly Name[] {
  const binding = node && bindingOf(node)
  return binding ? referencesTo(binding) : []
}
