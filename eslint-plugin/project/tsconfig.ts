// The resolver reads tsconfig files itself, but only in UTF-8, and only for one import at a time.
import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { keyOf } from '../analysis/syntax/nodes.js'
import type { Node } from '../analysis/syntax/nodes.js'
import { asJson, readConfig, stringsIn, upFrom } from './manifests.js'
import { parse } from './parse.js'
import { stampOf } from './text.js'

function dataOf(node: Node | null): unknown {
  if (node?.type === 'Literal') return node.value
  if (node?.type === 'ArrayExpression') return node.elements.map(dataOf)
  if (node?.type !== 'ObjectExpression') return undefined
  return Object.fromEntries(
    node.properties.flatMap((each) => ('key' in each ? [[keyOf(each), dataOf(each.value)]] : [])),
  )
}

/** JSON with comments and trailing commas is a JavaScript expression. */
function parseJsonc(text: string): unknown {
  const program = parse('config.js', `(${text}\n)`)
  if (program instanceof Error) throw program
  return program.body[0]?.type === 'ExpressionStatement' ? dataOf(program.body[0].expression) : undefined
}

/** The nearest tsconfig or jsconfig, where the resolver cannot decode it. */
export function findUndecodedConfig(directory: string): string | undefined {
  for (const each of upFrom(directory)) {
    const path = ['tsconfig.json', 'jsconfig.json'].map((name) => join(each, name)).find(stampOf)
    if (!path) continue
    try {
      const bytes = readFileSync(path)
      return isUtf8(bytes) && !bytes.includes(0) ? undefined : path
    } catch {
      return undefined
    }
  }
  return undefined
}

function optionsIn(config: string): { base: string; baseUrl: unknown; paths: unknown } {
  const { baseUrl, paths } = asJson(readConfig(config, parseJsonc)?.compilerOptions)
  return { base: resolve(dirname(config), typeof baseUrl === 'string' ? baseUrl : '.'), baseUrl, paths }
}

/** Every place that the `paths` of a folder's configs lead to. */
export const aliasTargetsIn = (directory: string): string[] =>
  ['tsconfig.json', 'tsconfig.base.json', 'tsconfig.app.json', 'jsconfig.json'].flatMap((name) => {
    const { base, paths } = optionsIn(join(directory, name))
    return stringsIn(paths).map((target) => resolve(base, target))
  })

/** Where a config's `paths` and `baseUrl` would look for a specifier. */
export function candidatesIn(config: string, specifier: string): string[] {
  const { base, baseUrl, paths } = optionsIn(config)
  const mapped = Object.entries(asJson(paths)).flatMap(([pattern, targets]) => {
    const [prefix = '', suffix] = pattern.split('*')
    const matches =
      suffix === undefined ? specifier === prefix : specifier.startsWith(prefix) && specifier.endsWith(suffix)
    const rest = specifier.slice(prefix.length, specifier.length - (suffix?.length ?? 0))
    return matches ? stringsIn(targets).map((target) => target.replace('*', () => rest)) : []
  })
  return [...mapped, ...(baseUrl ? [specifier] : [])].map((each) => resolve(base, each))
}
