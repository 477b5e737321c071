import type { Exports } from '../../catalog/api.js'
import { memberIn } from '../../catalog/index.js'
import { GLOBAL_OBJECTS } from '../syntax/bindings.js'
import { memberOfClass } from './classes.js'
import { stepOfDeclared } from './declared.js'
import { originOfExport } from '../modules/origins.js'
import { packageExport, valuesOfOrigin } from './imports.js'
import { furtherOn } from './traces.js'
import { kept, UNKNOWN } from './value.js'
import type { ApiValue, Evaluator, Step, Value, Values } from './value.js'

const MAX_PATH = 32

/** One of the known members of something from the catalog. */
export function apiMember(members: Exports, name: string, owner: Pick<ApiValue, 'from' | 'isolation'>): Values {
  const api = memberIn(members, name)
  const { from, isolation } = owner
  return [api ? { kind: 'api', api, from, name, isolation } : { kind: 'external', from, name, isResult: true }]
}

function namedMember(ev: Evaluator, value: Value, key: string): Values {
  switch (value.kind) {
    case 'module':
      return valuesOfOrigin(ev, originOfExport(ev.project, value.path, key))
    case 'external':
      return value.name === undefined && !value.isResult ? packageExport(ev, value.from, key) : [value]
    case 'global':
      return [{ kind: 'global', name: GLOBAL_OBJECTS.includes(value.name) ? key : `${value.name}.${key}` }]
    case 'api':
      return value.api.kind === 'group' ? apiMember(value.api.members, key, value) : UNKNOWN
    case 'instance':
    case 'class':
      return memberOfClass(ev, value, key)
    case 'store':
      if (key === 'sub') return [{ kind: 'subscriber', store: value }]
      return key === 'get' || key === 'set'
        ? [{ kind: key === 'get' ? 'getter' : 'storeSetter', store: value }]
        : UNKNOWN
    case 'getter':
      return key === 'peek' && !value.store ? [{ kind: 'getter', isPeek: true }] : UNKNOWN
    case 'generated':
      return value.member?.(key) ?? UNKNOWN
    default:
      return UNKNOWN
  }
}

/** A member of a value, or its items. */
export function stepInto(ev: Evaluator, value: Value, step: Step): Values {
  if (value.kind === 'primitive') return value.isNullish ? [] : UNKNOWN
  if (value.kind === 'unknown') return furtherOn(ev, value, (found) => ev.step(found, step))
  if (value.kind === 'declared') return stepOfDeclared(ev, value, step)
  if (value.kind === 'state')
    return value.path.length < MAX_PATH ? [{ ...value, path: [...value.path, step] }] : UNKNOWN
  const found =
    value.kind === 'object' ? value.step(step) : typeof step === 'string' ? namedMember(ev, value, step) : UNKNOWN
  return 'keptBy' in value && value.keptBy ? kept(found, value.keptBy) : found
}
