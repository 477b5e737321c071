// What a half-finished migration can mix up. Neither library takes the other's atoms.

export const RECOIL = 'recoil'

/** The functions that give one of Recoil's atoms or selectors, or a family of them. */
export const RECOIL_CREATORS: ReadonlySet<unknown> = new Set([
  'atom',
  'atomFamily',
  'constSelector',
  'selector',
  'selectorFamily',
])

/** The hooks that take one first. */
export const RECOIL_HOOKS: ReadonlySet<unknown> = new Set([
  'useRecoilState',
  'useRecoilStateLoadable',
  'useRecoilValue',
  'useRecoilValueLoadable',
  'useResetRecoilState',
  'useSetRecoilState',
])

/** The functions whose callbacks are given an object of accessors, each of which takes one first. */
export const RECOIL_CALLERS: ReadonlySet<unknown> = new Set(['selector', 'selectorFamily', 'useRecoilCallback'])
export const RECOIL_ACCESSORS: ReadonlySet<unknown> = new Set(['get', 'reset', 'set'])
