// ESLint checks the rules and options of its own configs. Those of oxlint's and of `--rule` are checked here.
import { createRequire } from 'node:module'
import type { Schema, Validator } from '@cfworker/json-schema'
import { NAMESPACE } from './findings.js'
import { pageOf } from '../help/pages.js'
import type { FileConfig } from '../config/plan.js'
import { rules } from './rules.js'

function problemWith(options: readonly unknown[], given: unknown): string | undefined {
  const items = (given ?? []) as Schema[] | Schema
  if (Array.isArray(items) && items.length === 0) return 'it takes none.'
  const schema: Schema = Array.isArray(items) ? { type: 'array', items, maxItems: items.length } : items
  const library = createRequire(import.meta.url)('@cfworker/json-schema') as { Validator: typeof Validator }
  const { errors } = new library.Validator(structuredClone(schema), '4').validate(options)
  // The errors lead from the whole value down to the part that is wrong.
  const {
    instanceLocation = '',
    keyword,
    error,
  } = errors.findLast((each) => each.instanceLocation !== '#') ?? errors[0] ?? {}
  const [, , ...path] = instanceLocation.split('/')
  const subject = path.length > 0 ? `"${decodeURIComponent(path.join('.'))}"` : ''
  if (keyword === 'false') return `${subject} is not one of them.`
  return error && (subject ? `${subject}: ${error}` : error)
}

export function checkRules({ rules: entries, source = 'The config' }: FileConfig): void {
  for (const [name, [severity, ...options]] of Object.entries(entries)) {
    if (severity === 0) continue
    if (!pageOf(name)) throw new Error(`${source} turns on ${NAMESPACE}/${name}, which this version does not have.`)
    const problem = options.length > 0 && problemWith(options, rules[name]?.meta?.schema)
    if (problem) throw new Error(`${source} gives ${NAMESPACE}/${name} wrong options: ${problem}`)
  }
}
