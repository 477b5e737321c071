// Whether a store is another one than that which runs the read function. `get` is then no substitute for its own.
import { findUseThroughDerived, refOfStore } from '../../analysis/atoms/index.js'
import type { Access, Use } from '../../analysis/atoms/index.js'
import { allProvidersOfApp } from '../../analysis/react/index.js'
import { calleesOf } from '../../analysis/values/index.js'
import type { AtomValue, Evaluator, StoreValue } from '../../analysis/values/index.js'

const isProvided = (ev: Evaluator, key: string | undefined): boolean =>
  allProvidersOfApp(ev, ev.project.current.path).some(({ store }) => store === key)

/** The app's components get some store from a Provider, so one that none is given stands beside it. */
const providesAnother = (ev: Evaluator): boolean => allProvidersOfApp(ev, ev.project.current.path).length > 0

function isAnotherStore(ev: Evaluator, store: StoreValue, reader: AtomValue): boolean {
  if (store.origin !== 'created' && store.origin !== 'default') return false
  const own = refOfStore(store)
  const isWhatHooksUse = own.kind === 'default' || isProvided(ev, own.key)
  let isReadElsewhere = false
  const isInThisStore = ({ store: { kind, key } }: Use): boolean => {
    if (kind === 'own' || kind === 'unknown') return false
    const isHere = kind === 'context' ? isWhatHooksUse : kind === own.kind && key === own.key
    isReadElsewhere ||= !isHere
    return isHere
  }
  const { use, doubt } = findUseThroughDerived(ev, reader, isInThisStore)
  return !use && (isReadElsewhere || (!isWhatHooksUse && (doubt?.reason === 'escapes' || providesAnother(ev))))
}

/** A variable may hold one of several stores, and each must then be another. */
export const readsAnotherStore = (ev: Evaluator, { kind, call, frame }: Access, reader: AtomValue): boolean =>
  kind === 'get' &&
  calleesOf(ev, call, frame).every(
    (callee) => callee.kind === 'getter' && callee.store && isAnotherStore(ev, callee.store, reader),
  )
