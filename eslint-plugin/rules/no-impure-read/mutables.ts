// The code that changes what a name gives, after its declaration has run.
import type { TSESTree } from '@typescript-eslint/utils'
import { momentOf } from '../../analysis/atoms/index.js'
import { changesIn } from '../../analysis/flow/index.js'
import type { Change } from '../../analysis/flow/index.js'
import { importOf, originOfImport } from '../../analysis/modules/index.js'
import { mayHoldChangingState } from '../../analysis/prefilter/index.js'
import {
  accessPathOf,
  ANY,
  asArgument,
  bindingOf,
  callOf,
  closest,
  equalityOf,
  isCall,
  isClass,
  isLogicalAssignment,
  isNullishCode,
  isSameCode,
  isType,
  keyOf,
  knownAt,
  memberAccessOn,
  outermost,
  ownerOf,
  referencesTo,
  runnerOf,
  sourceOf,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Binding, Node } from '../../analysis/syntax/index.js'
import { apiCalledBy, isKind, isNullish, onlyOf } from '../../analysis/values/index.js'
import type { Evaluator, Value } from '../../analysis/values/index.js'

/** Undefined also for an import from a file in which nothing can change. */
export function declarationOf({ project }: Evaluator, binding: Binding, isChangedHere = false): Binding | undefined {
  const imported = importOf(binding)
  if (!imported) return binding
  const isWorthParsing = (path: string): boolean => isChangedHere || mayHoldChangingState(project, path)
  const origin = originOfImport(project, imported, sourceOf(binding.id).path, { seen: new Set(), isWorthParsing })
  if (origin?.kind !== 'node') return undefined
  return bindingOf((origin.node.type === 'FunctionDeclaration' && origin.node.id) || origin.node)
}

function assignmentsTo(binding: Binding): Node[] {
  return referencesTo(binding).flatMap((mention): Node[] => {
    const target = outermost(mention)
    const { parent } = target
    if (parent?.type === 'UpdateExpression') return [parent]
    if (parent?.type !== 'AssignmentExpression' || parent.left !== target) return []
    // `client ??= connect()` and `if (!client) client = connect()` happen once.
    const isLazy = parent.right.type !== 'Literal' && (isLogicalAssignment(parent) || isKnownEmpty(mention))
    return isLazy ? [] : [parent]
  })
}

const isKnownEmpty = (name: Node): boolean =>
  knownAt(name, ownerOf(name) ?? name).some(({ test, holds }) => {
    const equality = equalityOf(test)
    if (!equality) return !holds && isSameCode(test, name)
    return equality.isEqual === holds && isSameCode(equality.left, name) && isNullishCode(equality.right)
  })

/** One that starts empty, and that one plain function fills, is set as the app starts and before anything reads it. */
function afterStartUp(ev: Evaluator, assignments: readonly Node[], init: Node | undefined): Node[] {
  const isFilledOnce = (!init || isNullishCode(init)) && new Set(assignments.map(runnerOf)).size < 2
  return assignments.filter((each) => !isFilledOnce || momentOf(ev, each) !== 'call')
}

function changesOf(ev: Evaluator, binding: Binding): Change[] {
  const roots = new Set<Node>(referencesTo(binding))
  if (![...roots].some((each) => memberAccessOn(each) ?? asArgument(each))) return []
  const touches = (node: Node): boolean => {
    const whole = isCall(node) ? [node.callee, ...node.arguments.slice(0, 1)] : [node]
    return [node, ...whole].some((each) => roots.has(accessPathOf(each).root))
  }
  return changesIn(ev, binding.scope, touches)
}

/** The member that a mention looks at, where that is one fixed member. */
function keyReadAt(mention: Node): string | undefined {
  const member = memberAccessOn(mention)
  const key = member && keyOf(member)
  return typeof key === 'string' ? key : undefined
}

function changesToObject(ev: Evaluator, mention: Node, bindings: readonly Binding[], init: Node): Node[] {
  const hook = isCall(init) ? apiCalledBy(ev, init) : undefined
  const isRef = hook?.kind === 'memo' && hook.returns === 'ref'
  if (!isRef && !isType(init, 'ObjectExpression', 'ArrayExpression', 'NewExpression')) return []
  const shape = isRef ? 'record' : onlyOf(ev.valuesOf(init), 'object')?.shape
  if (!shape || shape === 'live') return []
  const key = shape === 'record' ? keyReadAt(mention) : undefined
  const member = memberAccessOn(mention)
  // A ref that holds the latest callback is there so that the atom need not change.
  if (key !== undefined && member && callOf(member)) return []
  return bindings
    .flatMap((each) => changesOf(ev, each))
    .filter(({ target, key: written, method }) => {
      const [first = written] = accessPathOf(target).keys
      if (shape === 'record' && method && first === undefined) return false
      return key === undefined || first === key
    })
    .map(({ node }) => node)
}

/** An atom, a store or a client that is kept in a variable is how the read gets its result, and no part of it. */
function givesData(ev: Evaluator, mention: Node): boolean {
  let whole = mention
  for (let member = memberAccessOn(whole); member; member = memberAccessOn(whole)) whole = callOf(member) ?? member
  const held = ev.valuesOf(mention).filter((value) => !isNullish(value))
  const isPlain = (value: Value): boolean =>
    value.kind === 'primitive' || (value.kind === 'object' && value.shape !== 'live')
  const isATool = (value: Value): boolean =>
    isKind(value, 'atom', 'family', 'store', 'function', 'instance', 'external')
  return ![...held, ...ev.valuesOf(whole)].some(isATool) && (!isCall(whole) || held.some(isPlain))
}

const isInConstructor = (node: Node): boolean => {
  const runner = runnerOf(node)
  return (
    !runner || isClass(runner) || (runner.parent.type === 'MethodDefinition' && runner.parent.kind === 'constructor')
  )
}

/** What the methods of a class do to `this.key`. */
function changesToField(ev: Evaluator, mention: TSESTree.MemberExpression): Node[] {
  const [owner, key] = [closest(mention, isClass), keyOf(mention)]
  if (!owner || key === ANY) return []
  const isOnThis = (node: Node): boolean =>
    accessPathOf(isCall(node) ? node.callee : node).root.type === 'ThisExpression'
  const changes = changesIn(ev, owner, isOnThis).filter(({ node }) => closest(node, isClass) === owner)
  const assignments = changes
    .filter((each) => each.key === key && accessPathOf(each.target).keys.length === 0)
    .map(({ node }) => node)
  const field = owner.body.body.find((each) => each.type === 'PropertyDefinition' && keyOf(each) === key)
  const first = assignments.find(isInConstructor)
  const init =
    (field?.type === 'PropertyDefinition' && field.value) ||
    (first?.type === 'AssignmentExpression' ? first.right : undefined)
  const shape = init && onlyOf(ev.valuesOf(init), 'object')?.shape
  const isCollection = shape === 'array' || shape === 'map' || shape === 'set'
  const edits = changes.filter(
    ({ target, node }) => isCollection && isSameCode(target, mention) && !isInConstructor(node),
  )
  const later = assignments.filter(
    (each) => !isInConstructor(each) && !(each.type === 'AssignmentExpression' && isKnownEmpty(each.left)),
  )
  const found = [...afterStartUp(ev, later, init), ...edits.map(({ node }) => node)]
  return found.length > 0 && givesData(ev, mention) ? found : []
}

export function changesBehind(ev: Evaluator, mention: Node): Node[] {
  if (mention.type === 'MemberExpression') return changesToField(ev, mention)
  const local = bindingOf(mention)
  const binding = local && declarationOf(ev, local, local.kind === 'import' && changesOf(ev, local).length > 0)
  const declarator = binding?.id.parent
  if (!local || !binding || declarator?.type !== 'VariableDeclarator') return []
  const init = declarator.init ? unwrap(declarator.init) : undefined
  const changes = [
    ...(binding.kind === 'let' ? afterStartUp(ev, assignmentsTo(binding), init) : []),
    ...(init ? changesToObject(ev, mention, [...new Set([binding, local])], init) : []),
  ].filter((each) => runnerOf(each) !== undefined && runnerOf(each) !== runnerOf(declarator))
  return changes.length > 0 && givesData(ev, mention) ? changes : []
}
