// Catches a write that is built from a value of the same atom which is old by then: read before an `await` or a `then`,
// once for a whole loop, before another write, or by a closure that is not renewed. Misses a value that comes through a
// parameter, a ref, a variable that is reassigned or most packages, and a write that replaces the whole value.
import { accessesInFile, atomOf, findWrite, isSameRef, momentOf } from '../../analysis/atoms/index.js'
import type { Access, Use } from '../../analysis/atoms/index.js'
import { dependenciesListedBy, thenTaking } from '../../analysis/react/index.js'
import {
  ANY,
  asArgument,
  awaitsOf,
  canLeadTo,
  capturesOf,
  contains,
  endOf,
  isCall,
  isFunction,
  isLoop,
  isSameCode,
  keyOf,
  memberAccessOn,
  methodOf,
  ownerOf,
  referencesTo,
  returnsOf,
  runnerOf,
  spanOf,
  startOf,
  testsOver,
  unwrap,
} from '../../analysis/syntax/index.js'
import type { Call, Key, Node } from '../../analysis/syntax/index.js'
import type { Evaluator } from '../../analysis/values/index.js'
import { follows, isListener, keeperOf } from './closures.js'
import { accumulates, iteratesWith, repeats } from './loops.js'
import { pathUpTo } from './path.js'
import { snapshotsIn } from './snapshots.js'
import type { Snapshot } from './snapshots.js'
import { snapshotGivenToUpdater } from './wrappers.js'

export interface StaleWrite {
  readonly kind: 'await' | 'loop' | 'twice' | 'closure' | 'wrapper'
  readonly write: Access
  readonly snapshot: Snapshot
  /** The function wrote the atom before, so an updater would see a value that the author did not expect. */
  readonly followsAWrite: boolean
}

/** Putting the old value back after a failure is deliberate. */
function handlesAFailure(node: Node): boolean {
  const argument = isFunction(node) ? asArgument(node) : undefined
  const method = argument && methodOf(argument.call)?.name
  return node.type === 'CatchClause' || method === 'catch' || (method === 'then' && argument?.index === 1)
}

/** `{ ...old }` and `[...old]` put the old value back as it was. */
function isPlainCopy(value: Node): boolean {
  const node = unwrap(value)
  const parts =
    node.type === 'ObjectExpression' ? node.properties : node.type === 'ArrayExpression' ? node.elements : []
  return parts.length === 1 && parts[0]?.type === 'SpreadElement' && !isCall(parts[0].argument)
}

/** The `await` or `then` between a read and a write. */
function gapBetween(readAt: Node, call: Call): Node | undefined {
  for (let at: Node = call, owner = ownerOf(at); owner; at = owner, owner = ownerOf(at)) {
    const point = at
    const gap = awaitsOf(owner).find((each) => startOf(each) >= endOf(readAt) && canLeadTo(each, point))
    if (gap || contains(owner, readAt)) return gap
    const taker = asArgument(owner)?.call
    if (taker && (thenTaking(owner) || methodOf(taker)?.name === 'finally')) return taker.callee
  }
  return undefined
}

/** What was sent to a server is also what the atom should hold. */
const isSentIn = (gap: Node, { through }: Snapshot): boolean =>
  through.some((binding) => referencesTo(binding).some((each) => contains(gap, each)))

/** `if (get(anAtom) !== before) return` has dealt with it. */
const isCheckedAgain = (ev: Evaluator, { call, atom }: Access, gap: Node): boolean =>
  accessesInFile(ev).some(
    (read) =>
      read.kind === 'get' &&
      startOf(read.call) > startOf(gap) &&
      testsOver(call, ownerOf(call) ?? call).some((test) => contains(test, read.call)) &&
      isSameRef(read.atom, atom),
  )

const keysSetBy = ({ value }: Access): Key[] => {
  const node = value && unwrap(value)
  return node?.type === 'ObjectExpression'
    ? node.properties.flatMap((each) => (each.type === 'Property' ? [keyOf(each)] : []))
    : []
}

/** An earlier statement of the same block wrote something that this write leaves out again. */
function undoes(ev: Evaluator, write: Access, earlier: Access, snapshot: Snapshot): boolean {
  const statement = earlier.call.parent
  const isBefore =
    statement.type === 'ExpressionStatement' &&
    contains(statement.parent, write.call) &&
    endOf(snapshot.readAt) <= startOf(statement)
  if (!isBefore || !earlier.value || snapshotsIn(ev, earlier.value, write.atom)[0]?.built !== snapshot.built)
    return false
  const keys = keysSetBy(write)
  if (snapshot.built === 'sum') return write.value !== undefined && isSameCode(write.value, earlier.value)
  return keys.length > 0 && !keys.includes(ANY) && keysSetBy(earlier).some((key) => !keys.includes(key))
}

function kindOf(
  ev: Evaluator,
  write: Access,
  snapshot: Snapshot,
  earlier: readonly Access[],
): StaleWrite['kind'] | undefined {
  const { call, value = call, atom } = write
  const path = pathUpTo(call, snapshot.readAt)
  if (path.some(handlesAFailure) || (isPlainCopy(value) && snapshot.through.length === 0)) return undefined
  const loop = path.find((each) => isLoop(each) || iteratesWith(each))
  if (loop && accumulates(loop, value, snapshot, ev)) return undefined
  const varies =
    loop && (snapshot.built === 'sum' || capturesOf(value).some(({ binding }) => contains(loop, binding.id)))
  if (loop && varies && repeats(call, loop)) return 'loop'
  const keeper = snapshot.state.via === 'hook' ? keeperOf(ev, path) : undefined
  const listed = keeper && dependenciesListedBy(keeper.hook)
  const isRenewed = !listed || listed.some((each) => follows(ev, each, atom))
  const isKept = keeper && (!keeper.effect || path.some((each) => each !== keeper.callback && isListener(each, ev)))
  if (isKept && !isRenewed) return 'closure'
  const gap = gapBetween(snapshot.readAt, call)
  if (!gap) return earlier.some((each) => undoes(ev, write, each, snapshot)) ? 'twice' : undefined
  // An effect that runs again with each new value can call off its earlier run.
  const isCalledOff = keeper?.effect && isRenewed && returnsOf(keeper.callback).some(Boolean)
  // `set([...sent, question])`, then `set([...sent, question, answer])`, builds on one base on purpose.
  // So does a write that takes an optimistic one back, once a test of the outcome has failed.
  const dependsOnOutcome = testsOver(call, ownerOf(call) ?? call).some((test) => endOf(test) >= endOf(gap))
  const isBase = earlier.length > 0 && (snapshot.built !== 'record' || dependsOnOutcome)
  // Waiting for the old value itself, and filling a cache in a read function, leave no better value to build on.
  const hasNoBetter = gap === unwrap(snapshot.node) || momentOf(ev, call) === 'read'
  return hasNoBetter || isCalledOff || isBase || isSentIn(gap, snapshot) || isCheckedAgain(ev, write, gap)
    ? undefined
    : 'await'
}

/** Whether two runs of this one write can undo each other. They cannot where both replace the same fixed fields. */
function racesWithItself({ write, snapshot }: StaleWrite): boolean {
  // `const next = { ...old }; next[id] = item`
  const setsAnyKey = (copy: Node): boolean => {
    const member = memberAccessOn(copy)
    return member?.parent.type === 'AssignmentExpression' && member.parent.left === member && keyOf(member) === ANY
  }
  const copies = snapshot.through.flatMap(referencesTo)
  return snapshot.built !== 'record' || keysSetBy(write).includes(ANY) || copies.some(setsAnyKey)
}

/** Whether there is a write to lose: another run of this one, or one elsewhere in the app. */
function canLoseAWrite(ev: Evaluator, found: StaleWrite, reportDoubtful: boolean): boolean {
  const { write, kind } = found
  if (kind === 'loop' || kind === 'twice' || racesWithItself(found)) return true
  // The other writer would have to run during the wait, which the app may well rule out.
  if (kind === 'await' && !reportDoubtful) return false
  const atom = atomOf(write.atom)
  if (!atom) return true
  const { file, start, end } = spanOf(runnerOf(write.call) ?? write.call)
  const isElsewhere = ({ at, through, action }: Use): boolean =>
    action === 'writes' && through !== 'hook' && !(at.file === file && at.start >= start && at.end <= end)
  return findWrite(ev, atom, isElsewhere).use !== undefined
}

export function findStaleWrites(ev: Evaluator, reportDoubtful: boolean): StaleWrite[] {
  const writes = accessesInFile(ev).filter(({ kind }) => kind === 'set')
  return writes.flatMap((write): StaleWrite[] => {
    const given = snapshotGivenToUpdater(ev, write)
    if (given) return [{ kind: 'wrapper', write, snapshot: given, followsAWrite: false }]
    const { call, value, atom } = write
    const snapshots =
      value && !isFunction(unwrap(value)) && !write.hook?.updater
        ? snapshotsIn(ev, value, atom).filter(({ built }) => built)
        : []
    if (snapshots.length === 0) return []
    const earlier = writes.filter((each) => {
      const owner = ownerOf(each.call)
      return (
        each !== write && owner && contains(owner, call) && canLeadTo(each.call, call) && isSameRef(each.atom, atom)
      )
    })
    for (const snapshot of snapshots) {
      const kind = kindOf(
        ev,
        write,
        snapshot,
        earlier.filter((each) => endOf(each.call) > endOf(snapshot.readAt)),
      )
      const found = kind && { kind, write, snapshot, followsAWrite: earlier.length > 0 && kind !== 'twice' }
      if (found && canLoseAWrite(ev, found, reportDoubtful)) return [found]
    }
    return []
  })
}
