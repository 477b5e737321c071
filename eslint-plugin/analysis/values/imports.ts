import { apiOf } from '../../catalog/index.js'
import { exportTableOf } from '../modules/exports.js'
import type { Imported } from '../modules/exports.js'
import { fromSettings, originOfImport } from '../modules/origins.js'
import type { Origin } from '../modules/origins.js'
import { unknownUntilTraced } from './traces.js'
import { UNKNOWN } from './value.js'
import type { Evaluator, Values } from './value.js'

/** An export of a package; `*` is the package itself. */
export function packageExport(ev: Evaluator, from: string, name: string): Values {
  const listed = fromSettings(ev.project, name, (entry) => entry.from === from)
  const api = apiOf(from, name) ?? (listed?.kind === 'setting' ? listed.api : undefined)
  if (api) return [{ kind: 'api', api, from, name }]
  // The default export of a CommonJS package, such as React, is the package.
  return [name === '*' || name === 'default' ? { kind: 'external', from } : { kind: 'external', from, name }]
}

export function valuesOfOrigin(ev: Evaluator, origin: Origin | undefined): Values {
  switch (origin?.kind) {
    case 'node':
      return origin.member ? ev.step(ev.valuesOf(origin.node), origin.member) : ev.valuesOf(origin.node)
    case 'module':
      return [origin]
    case 'twins':
      // Each platform has its own file. They are evaluated only where an atom is expected, and must then all agree.
      return unknownUntilTraced(ev, () => origin.origins.flatMap((each) => valuesOfOrigin(ev, each)))
    case 'package':
      return packageExport(ev, origin.from, origin.name)
    case 'setting':
      return [{ ...origin, kind: 'api' }]
    default:
      return UNKNOWN
  }
}

export const importedValues = (ev: Evaluator, imported: Imported, from: string): Values =>
  valuesOfOrigin(ev, originOfImport(ev.project, imported, from))

/** What `require` gives: `module.exports` where that is set, else the module. */
export function requiredValues(ev: Evaluator, specifier: string, from: string): Values {
  const target = ev.project.resolve(specifier, from)
  const source = target.kind === 'file' && !target.twins ? ev.project.load(target.path) : undefined
  const whole = source && exportTableOf(source).whole
  if (whole) return ev.valuesOf(whole)
  return importedValues(ev, { specifier, name: apiOf(specifier, 'default') ? 'default' : '*' }, from)
}
