// Which assignments can have set a variable, or a member of it, by the time it is read.
import type { TSESTree } from '@typescript-eslint/utils'
import { bindingOf } from './bindings.js'
import type { Binding } from './bindings.js'
import { cached } from './cached.js'
import { containsCode } from './compare.js'
import { areOpposite, flagOf } from './conditions.js'
import { exits, ifsBefore, runnerOf, testOver, testsOver } from './control.js'
import { ANY, contains, isLoop, isType, methodOf, namesIn, unwrap } from './nodes.js'
import type { Node } from './nodes.js'
import { equalityOf } from './operators.js'
import { accessPathOf, ENTRY, outlineOf } from './outline.js'
import type { AccessKey } from './outline.js'
import { endOf, startOf } from './position.js'

export interface Write {
  readonly node: Node
  /** The name or member that is assigned, or the `.set(…)` call. */
  readonly target: Node
  readonly keys: readonly AccessKey[]
}

export interface Reaching {
  readonly writes: readonly Write[]
  /** Whether the value from before all the writes can still be there. */
  readonly initial: boolean
  /** Another function writes too, at a time that cannot be told. */
  readonly unordered: boolean
}

const writesTo = cached((binding: Binding): readonly Write[] =>
  (outlineOf(binding.scope).writes.get(binding.id.name) ?? []).flatMap((node): Write[] => {
    const written = 'left' in node ? node.left : 'argument' in node ? node.argument : methodOf(node)?.receiver
    const { root, keys } = accessPathOf(written ?? node)
    const id = namesIn(root).find((each) => bindingOf(each) === binding)
    if (!id || !written) return []
    if (node.type === 'CallExpression') return [{ node, target: node, keys: [...keys, ENTRY] }]
    return [{ node, target: keys.length > 0 ? written : id, keys }]
  }),
)

export const isReassigned = (binding: Binding): boolean =>
  binding.kind !== 'const' && writesTo(binding).some((write) => write.keys.length === 0)

const sameKeys = (a: readonly AccessKey[], b: readonly AccessKey[]): boolean =>
  a.length === b.length &&
  a.every((key, at) => key === b[at] || ([key, b[at]].includes(ANY) && ![key, b[at]].includes(ENTRY)))

/** `if (!a[k]) a[k] = []` and `a[k] ??= []` leave a value that is already there. */
function fillsAGap(write: Write, name: string, read: Node): boolean {
  if (write.node.type === 'AssignmentExpression' && ['??=', '||='].includes(write.node.operator)) return true
  const statement = write.node.parent?.parent?.type === 'BlockStatement' ? write.node.parent.parent : write.node.parent
  const guard = statement?.parent?.type === 'IfStatement' && !contains(statement, read) ? statement.parent : undefined
  const test = guard && guard.consequent === statement ? unwrap(guard.test) : undefined
  if (test?.type !== 'UnaryExpression' || test.operator !== '!') return false
  const { root } = accessPathOf(methodOf(unwrap(test.argument))?.receiver ?? test.argument)
  return root.type === 'Identifier' && root.name === name
}

/** The writes that put something else in place of a member of a variable. */
export const replacementsIn = (binding: Binding): Write[] =>
  writesTo(binding).filter((write) => write.keys.length > 0 && !fillsAGap(write, binding.id.name, binding.id))

/** Copy on write: `if (next === prev) next = copy`, a `copied` flag, or the same test again over the read. */
function guardsTheRead(test: Node, branch: Node, binding: Binding, read: Node): boolean {
  const equality = equalityOf(test)
  if (equality) {
    const sides = [equality.left, equality.right].map((side) => bindingOf(unwrap(side)))
    if (sides.includes(binding) && sides.every(Boolean)) return true
  }
  const flag = flagOf(test)
  if (flag && flag !== binding && writesTo(flag).some(({ node }) => contains(branch, node))) return true
  return testsOver(read, binding.scope).some((other) => containsCode(other, test))
}

function alwaysWrites(node: Node | null, writes: readonly Write[], binding: Binding, read: Node): boolean {
  if (!node) return false
  const covers = (part: Node | null): boolean => alwaysWrites(part, writes, binding, read)
  const coversOrLeaves = (part: Node | null): boolean => covers(part) || exits(part)
  const own = writes.filter((write) => contains(node, write.node))
  if (own.length === 0) return false
  if (own.some((write) => write.node === node)) return node.type !== 'AssignmentExpression' || node.operator === '='
  switch (node.type) {
    case 'ExpressionStatement':
      return covers(node.expression)
    case 'BlockStatement':
      return node.body.some(covers)
    case 'SequenceExpression':
      return node.expressions.some(covers)
    case 'IfStatement':
      return (
        covers(node.test) ||
        (coversOrLeaves(node.consequent) && coversOrLeaves(node.alternate)) ||
        (covers(node.consequent) &&
          (guardsTheRead(node.test, node.consequent, binding, read) ||
            ifsBefore(node, node.parent).some(
              (other) => areOpposite(other.test, node.test) && covers(other.consequent),
            )))
      )
    case 'ConditionalExpression':
      return covers(node.test) || (covers(node.consequent) && covers(node.alternate))
    case 'DoWhileStatement':
      return covers(node.body)
    case 'TryStatement':
      return covers(node.finalizer) || (covers(node.block) && (!node.handler || coversOrLeaves(node.handler.body)))
    case 'SwitchStatement':
      return (
        node.cases.some((each) => !each.test) &&
        node.cases.every(
          ({ consequent }: TSESTree.SwitchCase, index) =>
            (consequent.length === 0 && index < node.cases.length - 1) ||
            consequent.some((each) => covers(each) || isType(each, 'ReturnStatement', 'ThrowStatement')),
        )
      )
    default:
      // Anything else that holds a write, such as `(a = copy).b`, counts unless a loop or a test may skip it.
      return own.some((write) => !isSkippable(write.node, node))
  }
}

function isSkippable(node: Node, top: Node): boolean {
  for (let child = node; child !== top && child.parent; child = child.parent) {
    if (isLoop(child.parent) || testOver(child, child.parent) || 'params' in child.parent) return true
  }
  return false
}

/** The part of the code around a write that comes just before the read, unless control cannot pass between them. */
function stepBefore(write: Node, read: Node): Node | undefined {
  let step = write
  for (; step.parent && !contains(step.parent, read); step = step.parent) {
    if (
      step.parent.type === 'BlockStatement' &&
      step.parent.body.some((each) => isType(each, 'ReturnStatement', 'ThrowStatement'))
    ) {
      return undefined
    }
  }
  const { parent } = step
  const isOtherBranch = parent && 'alternate' in parent && step === parent.consequent
  return isOtherBranch || (step.type === 'SwitchCase' && step.consequent.some(exits)) ? undefined : step
}

function sharesALoop(write: Node, read: Node, scope: Node): boolean {
  for (let at = read.parent; at && at !== scope; at = at.parent) if (isLoop(at) && contains(at, write)) return true
  return false
}

/** The writes to `binding` at `keys` that can reach `read`; undefined where there are none at all. */
export function reaching(binding: Binding, keys: readonly AccessKey[], read: Node): Reaching | undefined {
  const all = writesTo(binding).filter((write) => sameKeys(write.keys, keys))
  if (all.length === 0) return undefined
  const runner = runnerOf(read)
  const isOrdered = ({ node }: Write): boolean => {
    const owner = runnerOf(node)
    return owner === runner || ((!owner || contains(owner, read)) && endOf(node) <= startOf(read))
  }
  const unordered = all.filter((write) => !isOrdered(write))
  const earlier = all.filter((write) => isOrdered(write) && endOf(write.node) <= startOf(read))
  const writes = all.filter(({ node }) => endOf(node) > startOf(read) && sharesALoop(node, read, binding.scope))
  for (const write of earlier.toReversed()) {
    const step = stepBefore(write.node, read)
    if (!step) continue
    writes.push(write)
    // A member that was replaced on some path counts as replaced: the paths are too varied to prove otherwise.
    const covered =
      keys.length > 0 ? !fillsAGap(write, binding.id.name, read) : alwaysWrites(step, earlier, binding, read)
    if (!covered) continue
    writes.push(...earlier.filter((each) => contains(step, each.node) && !writes.includes(each)))
    return { writes: [...writes, ...unordered], initial: false, unordered: unordered.length > 0 }
  }
  return { writes: [...writes, ...unordered], initial: true, unordered: unordered.length > 0 }
}
