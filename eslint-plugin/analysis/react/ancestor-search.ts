// Asks whether every path up the render tree has some ancestor, such as a Suspense boundary.
import { isComponentName, isHookName } from '../syntax/names.js'
import type { Node } from '../syntax/nodes.js'
import type { Span } from '../syntax/source.js'
import type { Evaluator } from '../values/value.js'
import type { Step } from './tree/steps.js'
import { walkUp } from './tree/walk.js'

/** `root`: a path from an app's root lacks the ancestor. `nowhere`: the path is not all known, but none can have it. */
export type Verdict = 'root' | 'nowhere' | 'unproven' | 'covered'

/** Where one path up the tree ended. */
export interface End {
  readonly kind: Verdict
  /** The element that was looked for. A framework's own has none. */
  readonly at?: Span
}

export interface Outcome {
  /** That of the worst path. */
  readonly kind: Verdict
  /** The components on that path, from the outermost down. */
  readonly trail: readonly string[]
  /** Of every path that was followed. The search stops at the first `root`, unless it `findsAll`. */
  readonly ends: readonly End[]
}

/**
 * What a step means to a search. A verdict ends the path. `atWorst` goes on, but the path can be no worse than that.
 * `ignored` drops the path. Undefined goes on, and a path that gets to its top that way is a `root`.
 */
export type Meaning = Verdict | { readonly atWorst: Verdict } | 'ignored' | undefined

/** `isInLayouts`: the path has come to a route, and is in what the framework renders around that. */
export type Judge = (step: Step, isInLayouts: boolean) => Meaning

export interface Ancestors {
  /** What is above the component that runs this code. */
  ofCode(node: Node): Outcome
  /** What is above an element. */
  ofElement(element: Node): Outcome
}

const WORST_FIRST: readonly Verdict[] = ['root', 'nowhere', 'unproven', 'covered']

const isWorse = (a: Verdict, b: Verdict): boolean => WORST_FIRST.indexOf(a) < WORST_FIRST.indexOf(b)

export const lacksIt = ({ kind }: Outcome): boolean => kind === 'root' || kind === 'nowhere'

/** What is in doubt whatever a search looks for. */
const isAlwaysInDoubt = ({ kind }: Step): boolean => kind === 'limit' || kind === 'unseen'

function explainDoubt({ project }: Evaluator, step: Step): void {
  if (step.kind === 'limit')
    project.explain(`gave up on the render tree above code in ${project.current.path}: it is too large`)
  else if ('place' in step) project.explain(`cannot see where ${step.place.file}:${step.place.line} is rendered`)
  else if ('code' in step && step.code)
    project.explain(`cannot see into ${step.code.text} at ${step.code.file}:${step.code.line}`)
}

/** A way round a cycle is no part of a trail. */
function withoutCycles(names: readonly string[]): string[] {
  const trail: string[] = []
  for (const name of names) {
    if (trail.includes(name)) trail.length = trail.indexOf(name)
    trail.push(name)
  }
  return trail
}

interface Progress extends End {
  readonly isInLayouts?: boolean
  readonly isDone?: boolean
}

export function ancestorsFor(ev: Evaluator, judge: Judge, { findsAll = false } = {}): Ancestors {
  function fold(state: Progress, step: Step): Progress | undefined {
    const meaning = judge(step, state.isInLayouts === true) ?? (isAlwaysInDoubt(step) ? 'unproven' : undefined)
    if (meaning === 'ignored') return undefined
    const verdict = typeof meaning === 'object' ? meaning.atWorst : (meaning ?? 'root')
    if (verdict === 'unproven') explainDoubt(ev, step)
    const kind = isWorse(state.kind, verdict) ? verdict : state.kind
    if (typeof meaning !== 'string' && kind !== 'covered')
      return { kind, isInLayouts: state.isInLayouts || step.kind === 'entry' }
    return { kind, at: step.kind === 'known' ? step.at : undefined, isDone: true }
  }

  function search(node: Node, as: 'element' | 'code'): Outcome {
    const ends = new Map<string, End>()
    let worst: Omit<Outcome, 'ends'> | undefined
    for (const { state, functions } of walkUp<Progress>(ev, node, as, { kind: 'root' }, fold)) {
      const { kind, at } = state
      ends.set(JSON.stringify([kind, at]), { kind, at })
      if (!worst || isWorse(kind, worst.kind)) {
        const names = functions.flatMap(({ name }) => (name && (isComponentName(name) || isHookName(name)) ? name : []))
        worst = { kind, trail: withoutCycles(names) }
      }
      if (kind === 'root' && !findsAll) break
    }
    // What is never rendered lacks nothing.
    return { kind: 'covered', trail: [], ...worst, ends: [...ends.values()] }
  }

  return { ofCode: (node) => search(node, 'code'), ofElement: (element) => search(element, 'element') }
}

/** The verdict at the top of an app. A library's own demo says nothing about how its users render it. */
export const atRootOf = ({ project }: Evaluator, file: string): Verdict =>
  project.packageOf(file).isLibrary ? 'covered' : 'root'
