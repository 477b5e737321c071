import type { Api, Exports, Packages } from './api.js'
import { ecosystem } from './ecosystem.js'
import { jotai } from './jotai.js'
import { libraries } from './libraries.js'
import { lodash } from './lodash.js'
import { memos } from './memos.js'
import { queries } from './queries.js'
import { react } from './react.js'
import { rendering } from './rendering.js'

export { bringsBoundaries, hasNoBoundaries } from './boundaries.js'

export const catalog: Packages = {
  ...jotai,
  ...ecosystem,
  ...queries,
  ...libraries,
  ...react,
  ...rendering,
  ...memos,
  ...lodash,
}

/** Looks a name up without falling into `Object.prototype`. */
export const memberIn = (members: Exports, name: string): Api | undefined =>
  Object.hasOwn(members, name) ? members[name] : undefined

export const isCatalogued = (specifier: string): boolean => Object.hasOwn(catalog, specifier)

/** What a package's export is, where the catalog knows it. */
export function apiOf(specifier: string, name: string): Api | undefined {
  return isCatalogued(specifier) ? memberIn(catalog[specifier] ?? {}, name) : undefined
}
