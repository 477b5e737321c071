import type { Api, Exports, Packages } from './api.js'
import { ecosystem } from './ecosystem.js'
import { jotai } from './jotai.js'
import { react } from './react.js'

export const catalog: Packages = { ...jotai, ...ecosystem, ...react }

/** Looks a name up without falling into `Object.prototype`. */
export const memberIn = (members: Exports, name: string): Api | undefined =>
  Object.hasOwn(members, name) ? members[name] : undefined

export const isCatalogued = (specifier: string): boolean => Object.hasOwn(catalog, specifier)

/** What a package's export is, where the catalog knows it. */
export function apiOf(specifier: string, name: string): Api | undefined {
  return isCatalogued(specifier) ? memberIn(catalog[specifier] ?? {}, name) : undefined
}
