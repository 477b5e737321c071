import type { Project } from '../project.js'
import { unwrap } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { Memoiser, Provisional } from '../syntax/memoiser.js'
import type { Answers } from '../syntax/memoiser.js'
import { callValue } from './calls.js'
import { evaluate } from './expressions.js'
import { stepInto } from './members.js'
import { fromEach, ofKind, UNKNOWN } from './value.js'
import type { Arguments, Evaluator, Frame, Site, Step, Suppliers, Values } from './value.js'

/** One question may go this many expressions deep, and take this many steps, before it is answered "unknown". */
const MAX_DEPTH = 300
const MAX_STEPS = 20_000
const MAX_ALTERNATIVES = 48
/** Where a callee can be more functions than this, as in a table of reducers, the call's result is unknown. */
const MAX_CALLEES = 8

function tidy(values: Values): Values {
  if (values.length < 2) return values
  const distinct = [...new Set(values)]
  return distinct.length > MAX_ALTERNATIVES ? [...distinct.slice(0, MAX_ALTERNATIVES), ...UNKNOWN] : distinct
}

/** An evaluator lasts for one lint or one query, so nothing that it works out can go stale. */
export const createEvaluator = (project: Project, suppliers: Suppliers): Evaluator =>
  new BoundedEvaluator(project, suppliers)

class BoundedEvaluator implements Evaluator {
  readonly memoiser = new Memoiser()
  readonly #results: Answers<object, Values> = new Map()
  #depth = 0
  #steps = 0
  #hasGivenUp = false

  constructor(
    readonly project: Project,
    readonly suppliers: Suppliers,
  ) {}

  #bounded(compute: () => Values): Values {
    if (this.#depth === 0) this.#steps = 0
    if (this.#depth >= MAX_DEPTH || ++this.#steps > MAX_STEPS) {
      const { project } = this
      if (!this.#hasGivenUp)
        project.explain(`gave up on a question in ${project.current.path}: it runs too deep or too wide`)
      this.#hasGivenUp = true
      this.memoiser.metLimit()
      return UNKNOWN
    }
    this.#depth++
    try {
      return tidy(compute())
    } finally {
      this.#depth--
    }
  }

  memo(key: object, frame: Frame | undefined, compute: () => Values): Values {
    return this.memoiser.settle(frame?.results ?? this.#results, key, UNKNOWN, () => {
      const values = this.#bounded(compute)
      return values.length > 0 ? values : UNKNOWN
    })
  }

  valuesOf(node: Node, frame?: Frame): Values {
    const inner = unwrap(node)
    const known = (frame?.results ?? this.#results).get(inner)
    return known && !(known instanceof Provisional)
      ? known
      : this.memo(inner, frame, () => evaluate(this, inner, frame))
  }

  step(values: Values, step: Step): Values {
    return values === UNKNOWN ? values : this.#bounded(() => fromEach(values, (value) => stepInto(this, value, step)))
  }

  call(callee: Values, args: Arguments, site: Site): Values {
    return callee.length > MAX_CALLEES && ofKind(callee, 'function').length > MAX_CALLEES
      ? UNKNOWN
      : this.#bounded(() => fromEach(callee, (value) => callValue(this, value, args, site)))
  }
}
