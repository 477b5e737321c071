// Calls that load every module whose path fits a pattern: `import.meta.glob`, `require.context`, and an `import()` or
// `require` of a path with holes in it.
import { dirname, relative, resolve, sep } from 'node:path'
import picomatch from 'picomatch'
import { keyOf, literalText, unwrap } from '../analysis/syntax/nodes.js'
import type { Node } from '../analysis/syntax/nodes.js'
import { accessPathOf } from '../analysis/syntax/outline.js'
import { walk } from '../analysis/syntax/walk.js'

export interface ImportPattern {
  readonly folder: string
  /** A regular expression for the path from that folder, which starts with `./`. */
  readonly source: string
  readonly flags?: string
  /** The one export that is taken, where the call names it. */
  readonly name?: string
}

/** Where a file's paths start: relative ones at `folder`, those with a leading slash at `root`. */
interface Origin {
  readonly folder: string
  readonly root: string
}

const escaped = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')

/** Splits a path into its folder and the rest. An alias may lead anywhere, so the folders after it are looked for at any depth. */
function anchored(path: string, { folder, root }: Origin): { folder: string; start: string; rest: string } {
  const [dots = ''] = /^(\.\.?(\/|$))+/.exec(path) ?? []
  if (dots) return { folder: resolve(folder, dots), start: '^\\./', rest: path.slice(dots.length) }
  const rest = path.slice(path.indexOf('/') + 1)
  return { folder: root, start: path.startsWith('/') ? '^\\./' : '/', rest }
}

const optionOf = (options: Node | undefined, name: string): Node | undefined =>
  options?.type === 'ObjectExpression'
    ? options.properties.flatMap((each) => (each.type === 'Property' && keyOf(each) === name ? each.value : []))[0]
    : undefined

/** A pattern that excludes files is left out, which only adds doubt. */
function ofGlob([globs, options]: readonly Node[], origin: Origin): ImportPattern[] {
  const texts = (globs?.type === 'ArrayExpression' ? globs.elements : [globs]).map((each) => each && literalText(each))
  const taken = optionOf(options, 'import')
  const name = taken && literalText(taken)
  return texts.flatMap((text) => {
    if (!text || text.startsWith('!')) return []
    const { folder, start, rest } = anchored(text, origin)
    return rest ? { folder, source: start + picomatch.makeRe(rest).source.slice(1), name } : []
  })
}

function ofContext(
  path: Node | undefined,
  isDeep: Node | undefined,
  filter: Node | undefined,
  origin: Origin,
): ImportPattern[] {
  const text = path && literalText(path)
  if (!text) return []
  const { folder, start, rest } = anchored(text, origin)
  const isFlat = isDeep?.type === 'Literal' && isDeep.value === false
  if (start === '/') return [{ folder, source: `/${escaped(rest.replace(/\/$/, ''))}/` }]
  const { pattern = '', flags = '' } = filter?.type === 'Literal' && 'regex' in filter ? filter.regex : {}
  return [{ folder: resolve(folder, rest), source: `^(?=${isFlat ? '\\./[^/]+$' : ''}).*(?:${pattern})`, flags }]
}

/** The literal parts of a path. Computed parts go between them. */
function partsOf(written: Node): string[] {
  const node = unwrap(written)
  if (node.type === 'TemplateLiteral') return node.quasis.map(({ value }) => value.cooked ?? '')
  if (node.type !== 'BinaryExpression' || node.operator !== '+') {
    const text = literalText(node)
    return text === undefined ? ['', ''] : [text]
  }
  const [left, [first = '', ...right]] = [partsOf(node.left), partsOf(node.right)]
  return [...left.slice(0, -1), (left.at(-1) ?? '') + first, ...right]
}

function ofPathWithHoles(path: Node | undefined, origin: Origin): ImportPattern[] {
  const [first = '', ...others] = path ? partsOf(path) : []
  if (others.length === 0 || !first.includes('/')) return []
  const { folder, start, rest } = anchored(first, origin)
  // With no folder of its own, a hole would stand for the whole project, as in a build script's `../${file}`.
  const hasFolder = rest.includes('/')
  if (!hasFolder && start === '/') return []
  // TypeScript code names its files by the extension that they compile to.
  const parts = [rest, ...others]
    .map(escaped)
    .join(hasFolder ? '.*' : '[^/]*')
    .replace(/\\\.[cm]?jsx?$/, '')
  return [{ folder, source: `${start}${parts}((/index)?\\.\\w+)?$` }]
}

function patternsAt(node: Node, origin: Origin): ImportPattern[] {
  if (node.type === 'ImportExpression') return ofPathWithHoles(node.source, origin)
  if (node.type !== 'CallExpression') return []
  const { root, keys } = accessPathOf(node.callee)
  const [first, second, third] = node.arguments.map(unwrap)
  const base = root.type === 'MetaProperty' ? 'import.meta' : root.type === 'Identifier' ? root.name : ''
  switch ([base, ...keys.map(String)].join('.')) {
    case 'import.meta.glob':
    case 'import.meta.globEager':
      return ofGlob(node.arguments.map(unwrap), origin)
    case 'import.meta.webpackContext':
      return ofContext(first, optionOf(second, 'recursive'), optionOf(second, 'regExp'), origin)
    case 'require.context':
      return ofContext(first, second, third, origin)
    case 'require':
      return ofPathWithHoles(first, origin)
    default:
      return []
  }
}

/** `root` is the folder of the file's package. */
export function importPatternsIn(program: Node, path: string, root: string): ImportPattern[] {
  const patterns: ImportPattern[] = []
  walk(program, (node) => void patterns.push(...patternsAt(node, { folder: dirname(path), root })))
  return patterns
}

export function mayLoad({ folder, source, flags, name: taken }: ImportPattern, path: string, name: string): boolean {
  if ((taken !== undefined && taken !== name) || !path.startsWith(folder + sep)) return false
  try {
    return new RegExp(source, flags).test(`./${relative(folder, path).replaceAll(sep, '/')}`)
  } catch {
    // The user's expression may need a newer Node.
    return true
  }
}
