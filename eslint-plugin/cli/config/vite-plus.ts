// Vite+ runs oxlint with the `lint` block of the project's Vite config.
import { basename, dirname } from 'node:path'
import { exportTableOf } from '../../analysis/modules/exports.js'
import { isCall, keyOf, unwrap, walk } from '../../analysis/syntax/index.js'
import type { Node, Source } from '../../analysis/syntax/index.js'
import { dataOf, importedNameOf, loadConfig } from '../../project/config-data.js'
import { readText } from '../../project/text.js'
import { installedPackage } from '../system/manifest.js'

export const VITE_PLUS = 'vite-plus'

/** In Vite's order of priority. */
export const VITE_CONFIGS = ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts'].map((extension) => `vite.config.${extension}`)

export const isViteConfig = (path: string): boolean => VITE_CONFIGS.includes(basename(path))

const isLintBlock = (node: Node): boolean => node.type === 'Property' && keyOf(node) === 'lint'

/** The members of the config, where the file exports one object. */
function membersOf(source: Source): readonly Node[] | undefined {
  const entry = exportTableOf(source).named.get('default')
  const exported = entry && !('specifier' in entry) ? unwrap(entry) : undefined
  const isDefined = exported && isCall(exported) && importedNameOf(exported.callee) === `${VITE_PLUS}.defineConfig`
  const config = isDefined ? exported.arguments[0] : exported
  return config?.type === 'ObjectExpression' ? config.properties : undefined
}

/** Told without running the config, which is slow and which most projects' lint has nothing to do with. */
export function hasLintBlock(path: string): boolean {
  if (!String(readText(path)).includes(VITE_PLUS) && !installedPackage(VITE_PLUS, dirname(path))) return false
  const source = loadConfig(path)
  // The block may be in the part that does not parse, and loading the config will say so.
  if (!source) return true
  const members = membersOf(source)
  if (members?.every(({ type }) => type === 'Property')) return members.some(isLintBlock)
  let found = false
  walk(source.program, (node) => void (found ||= isLintBlock(node)))
  return found
}

function isLiteralData(code: Node | null): boolean {
  const node = code && unwrap(code)
  if (node?.type === 'ArrayExpression') return node.elements.every(isLiteralData)
  if (node?.type !== 'ObjectExpression') return node?.type === 'Literal'
  return node.properties.every((each) => each.type === 'Property' && !each.computed && isLiteralData(each.value))
}

/** The `lint` block, where the config spells it out. Undefined where only running the config can tell. */
export function literalLintBlock(path: string): unknown {
  const source = loadConfig(path)
  const members = source && membersOf(source)
  // A spread may replace the block, or bring one.
  const last = members?.findLast((each) => each.type !== 'Property' || isLintBlock(each))
  if (!last) return members && {}
  return last.type === 'Property' && isLiteralData(last.value) ? dataOf(last.value) : undefined
}
