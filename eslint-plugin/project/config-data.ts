// Reads the values written in a config file, without running it. A value that needs running is undefined.
import { dirname, join, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { exportTableOf, importOf, requiredBy } from '../analysis/modules/exports.js'
import { bindingOf, globalNameOf } from '../analysis/syntax/bindings.js'
import type { Binding } from '../analysis/syntax/bindings.js'
import { isCall, isFunction, keyOf, parametersOf, unwrap } from '../analysis/syntax/nodes.js'
import type { Call, Node } from '../analysis/syntax/nodes.js'
import { returnsOf } from '../analysis/syntax/outline.js'
import { createSource, sourceOf } from '../analysis/syntax/source.js'
import type { Source } from '../analysis/syntax/source.js'
import { explain } from './debug.js'
import { asJson } from './manifests.js'
import { parse } from './parse.js'
import { findScript, isScript, readText } from './text.js'

const MAX_STEPS = 2_000

/** A script's tree. JSON, with comments and trailing commas, is read as one expression. */
export function loadConfig(path: string): Source | undefined {
  const read = readText(path)
  const [name, text] = isScript(path) ? [path, String(read)] : ['config.js', `(${String(read)}\n)`]
  const program = read instanceof Error ? read : parse(name, text)
  if (program instanceof Error) return void explain(`cannot read ${path}: ${program.message}`)
  return createSource(path, text, () => program)
}

/** The module and export that code names, as `path.join`, however it was imported or required. */
export function importedNameOf(code: Node): string | undefined {
  const node = unwrap(code)
  const required = requiredBy(node)
  if (required !== undefined) return required.replace('node:', '')
  if (node.type === 'MemberExpression') {
    const owner = importedNameOf(node.object)
    return owner && `${owner}.${String(keyOf(node))}`
  }
  const binding = bindingOf(node)
  const imported = binding && importOf(binding)
  if (imported)
    return (
      imported.specifier.replace('node:', '') + (['*', 'default'].includes(imported.name) ? '' : `.${imported.name}`)
    )
  const { parent } = binding?.id ?? {}
  const declarator = parent?.type === 'Property' ? parent.parent.parent : parent
  const owner =
    declarator?.type === 'VariableDeclarator' && declarator.init
      ? requiredBy(declarator.init)?.replace('node:', '')
      : undefined
  return owner && parent?.type === 'Property' ? `${owner}.${String(keyOf(parent))}` : owner
}

const FUNCTIONS = new Map<string | undefined, (cwd: string, ...parts: string[]) => string>([
  ['path.resolve', resolve],
  ['path.join', (_, ...parts) => join(...parts)],
  ['path.dirname', (_, path = '') => dirname(path)],
  ['process.cwd', (cwd) => cwd],
  ['require.resolve', resolve],
  ['url.fileURLToPath', (_, url = '') => fileURLToPath(url)],
  ['URL', (_, url = '', base) => new URL(url, base).href],
  ['url.URL', (_, url = '', base) => new URL(url, base).href],
])

/** The arguments of the helper that is being read. */
type Given = ReadonlyMap<Binding | undefined, unknown>

const areStrings = (values: readonly unknown[]): values is string[] => values.every((each) => typeof each === 'string')

class Reader {
  #steps = 0

  /** A config is taken to be run from its own folder. */
  constructor(private readonly cwd: string) {}

  read(code: Node | null | undefined, given: Given): unknown {
    if (!code || ++this.#steps > MAX_STEPS) return undefined
    const node = unwrap(code)
    const read = (part: Node | null): unknown => this.read(part, given)
    switch (node.type) {
      case 'Literal':
        return 'regex' in node && node.regex ? { pattern: node.regex.pattern } : node.value
      case 'TemplateLiteral': {
        const parts = node.quasis.flatMap(({ value }, at) => [
          value.cooked,
          ...node.expressions.slice(at, at + 1).map(read),
        ])
        return areStrings(parts) ? parts.join('') : undefined
      }
      case 'BinaryExpression': {
        const parts = node.operator === '+' ? [read(node.left), read(node.right)] : [undefined]
        return areStrings(parts) ? parts.join('') : undefined
      }
      case 'ArrayExpression':
        return node.elements.flatMap((each) => (each?.type === 'SpreadElement' ? read(each.argument) : [read(each)]))
      case 'ObjectExpression':
        return Object.fromEntries(
          node.properties.flatMap((each) => {
            if (each.type === 'SpreadElement') return Object.entries(asJson(read(each.argument)))
            const key = each.computed ? read(each.key) : keyOf(each)
            return typeof key === 'string' ? [[key, read(each.value)]] : []
          }),
        )
      case 'MetaProperty': {
        const { path } = sourceOf(node)
        return { dirname: dirname(path), filename: path, url: pathToFileURL(path).href }
      }
      case 'MemberExpression': {
        const [owner, key] = [read(node.object), String(keyOf(node))]
        if (typeof owner !== 'string') return Object.hasOwn(asJson(owner), key) ? asJson(owner)[key] : undefined
        return key === 'pathname' ? this.#apply('url.fileURLToPath', [owner]) : key === 'href' ? owner : undefined
      }
      case 'Identifier':
        return this.#variable(node, given)
      default:
        return isCall(node) ? this.#call(node, given) : undefined
    }
  }

  #variable(node: Node, given: Given): unknown {
    const binding = bindingOf(node)
    if (binding) return given.has(binding) ? given.get(binding) : this.read(definitionOf(binding), given)
    const [name, { path }] = [globalNameOf(node), sourceOf(node)]
    return name === '__dirname' ? dirname(path) : name === '__filename' ? path : undefined
  }

  #apply(name: string | undefined, args: readonly unknown[]): string | undefined {
    try {
      return areStrings(args) ? FUNCTIONS.get(name)?.(this.cwd, ...args) : undefined
    } catch {
      // It is not a URL of a file.
      return undefined
    }
  }

  #call(call: Call, given: Given): unknown {
    const name = importedNameOf(call.callee) ?? globalNameOf(call.callee)
    const binding = FUNCTIONS.has(name) ? undefined : bindingOf(call.callee)
    const helper = binding && definitionOf(binding)
    const args = (): unknown[] => call.arguments.map((each) => this.read(each, given))
    if (!helper || !isFunction(helper)) return FUNCTIONS.has(name) ? this.#apply(name, args()) : undefined
    // A helper such as `const fromRoot = (path) => resolve(__dirname, path)`.
    const [result, other] = returnsOf(helper)
    const values = args()
    return other
      ? undefined
      : this.read(result, new Map(parametersOf(helper).map((each, at) => [bindingOf(each), values[at]])))
  }
}

/** The expression or function behind a constant, also one that is imported from a file beside the config. */
function definitionOf(binding: Binding, mayImport = true): Node | undefined {
  const { parent } = binding.id
  if (parent.type === 'FunctionDeclaration' && binding.kind === 'function') return parent
  if (parent.type === 'VariableDeclarator') return parent.init ? unwrap(parent.init) : undefined
  const imported = mayImport ? importOf(binding) : undefined
  if (!imported?.specifier.startsWith('.')) return undefined
  const stem = resolve(dirname(sourceOf(parent).path), imported.specifier)
  const path = findScript(stem.replace(/\.[cm]?[jt]s$/, ''))
  const source = path ? loadConfig(path) : undefined
  const entry = source && exportTableOf(source).named.get(imported.name)
  if (!entry || 'specifier' in entry) return undefined
  const exported = bindingOf(entry)
  return exported ? definitionOf(exported, false) : entry
}

/** The data that an expression of a config spells out. A regular expression gives `{ pattern }`. */
export const dataOf = (node: Node): unknown => new Reader(dirname(sourceOf(node).path)).read(node, new Map())
