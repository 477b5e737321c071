// An atom's code in a form that two versions can be compared by: spacing, quotes, comments and types make no difference.
import { bindingOf } from '../../../analysis/syntax/bindings.js'
import { cached } from '../../../analysis/syntax/cached.js'
import { contains, isCall, isFunction, isType, keyOf, literalText, unwrap } from '../../../analysis/syntax/nodes.js'
import type { Node } from '../../../analysis/syntax/nodes.js'
import { textOf } from '../../../analysis/syntax/source.js'
import { walk } from '../../../analysis/syntax/walk.js'
import { only, onlyOf, type Evaluator } from '../../../analysis/values/value.js'
import type { App } from '../app.js'
import { unique, type Facts } from '../build.js'

export interface Default {
  /** The same where the code says the same. */
  readonly digest: string
  /** For people. */
  readonly text: string
  /** The digest of each field, by its path: `theme.color`, or `[0].id`. */
  readonly fields: ReadonlyMap<string, string>
}

const MAX_DEPTH = 4

const digestOfConstant = (value: unknown): string => `${JSON.stringify(String(value))} ${typeof value}`

/** The name of a member or a property, where the node is one. It has nothing to do with a variable of that name. */
function keyNamedBy(node: Node, parent: Node | undefined): string | undefined {
  const isKey = parent?.type === 'Property' && parent.key === node && parent.value !== node
  const isMember = parent?.type === 'MemberExpression' && parent.property === node
  return (isKey || isMember) && !parent.computed ? String(keyOf(parent)) : undefined
}

function digestOf(ev: Evaluator, root: Node, depth = 0): string {
  const parts: string[] = []
  const locals: unknown[] = []
  walk(root, (node, parent) => {
    if (isType(node, 'TSTypeAnnotation', 'TSTypeParameterInstantiation', 'TSTypeParameterDeclaration')) return false
    if (node.parent && 'typeAnnotation' in node.parent && node.parent.typeAnnotation === node) return false
    if (unwrap(node) !== node) return true
    const [key, text] = [keyNamedBy(node, parent), literalText(node)]
    const binding = node.type === 'Identifier' ? bindingOf(node) : undefined
    if (binding && contains(root, binding.id) && key === undefined) {
      if (!locals.includes(binding)) locals.push(binding)
      parts.push(`local ${locals.indexOf(binding)}`)
      return true
    }
    const isName = binding !== undefined || (node.type === 'MemberExpression' && !node.computed)
    const whole =
      key ??
      (text === undefined ? undefined : digestOfConstant(text)) ??
      (isName ? meaningOf(ev, root, node, depth) : undefined)
    if (whole !== undefined) parts.push(whole)
    else if (node.type === 'Literal') parts.push(digestOfConstant(node.value))
    else if (node.type === 'TemplateElement') parts.push(node.value.raw)
    else
      parts.push(
        node.type,
        ...('name' in node ? [String(node.name)] : []),
        ...('operator' in node ? [node.operator] : []),
      )
    return whole === undefined
  })
  return parts.join(' ')
}

/** A constant counts as its value. Which atoms are read is compared elsewhere, so a renamed one is no difference here. */
function meaningOf(ev: Evaluator, root: Node, name: Node, depth: number): string | undefined {
  const value = only(ev.valuesOf(name))
  if (value?.kind === 'atom' || value?.kind === 'family') return 'atom'
  if (value?.kind === 'object' && depth < MAX_DEPTH && value.node !== root) return digestOf(ev, value.node, depth + 1)
  const constant = value?.kind === 'primitive' ? (value.text ?? value.literal) : undefined
  return constant === undefined ? undefined : digestOfConstant(constant)
}

function readable(ev: Evaluator, node: Node): string {
  const value = only(ev.valuesOf(node))
  const constant = value?.kind === 'primitive' ? (value.text ?? value.literal) : undefined
  if (constant !== undefined) return JSON.stringify(constant)
  return textOf(value?.kind === 'object' ? value.node : unwrap(node)).replace(/\s+/g, ' ')
}

/** The fields of an object or array literal, wherever it is written. Undefined for any other value. */
function fieldsOf(ev: Evaluator, code: Node, path = '', depth = 0): Map<string, string> | undefined {
  const node = depth < MAX_DEPTH ? onlyOf(ev.valuesOf(code), 'object')?.node : undefined
  if (!isType(node, 'ObjectExpression', 'ArrayExpression')) return undefined
  const fields = new Map<string, string>()
  for (const [index, item] of (node.type === 'ObjectExpression' ? node.properties : node.elements).entries()) {
    const key = item?.type === 'Property' ? keyOf(item) : index
    if (!item || typeof key === 'symbol') return undefined
    const isSpread = item.type === 'SpreadElement'
    const name = isSpread ? path : typeof key === 'number' ? `${path}[${key}]` : `${path && `${path}.`}${key}`
    const value = isSpread ? item.argument : item.type === 'Property' ? item.value : item
    const inner = fieldsOf(ev, value, name, depth + 1)
    if (isSpread && (!inner || node.type === 'ArrayExpression')) return undefined
    if (!isSpread) fields.set(name, inner ? (onlyOf(ev.valuesOf(value), 'object')?.shape ?? '') : digestOf(ev, value))
    for (const [each, digest] of inner ?? []) fields.set(each, digest)
  }
  return fields
}

function defaultAt(ev: Evaluator, node: Node): Default {
  const fields = fieldsOf(ev, node)
  // The order of an object's fields says nothing.
  const digest = fields?.size ? JSON.stringify([...fields].sort()) : digestOf(ev, node)
  return { digest, text: readable(ev, node), fields: fields ?? new Map() }
}

export class Codes {
  constructor(private readonly app: App) {}

  /** The first value of the atom, or of the part that keeps its value. */
  readonly defaultOf = cached(({ atom, members }: Facts): Default | undefined => {
    const [holder = atom] = [atom, ...members].filter(({ holdsValue }) => holdsValue)
    // Each caller of a hook may give its copy another one.
    const isShared = members.every(
      ({ declaration, initial }) =>
        declaration.key !== holder.declaration.key || initial?.start === holder.initial?.start,
    )
    return isShared && holder.sites.length === holder.declaration.sites.length
      ? this.app.files.at(holder.initial, defaultAt)
      : undefined
  })

  /** The functions that it and its parts are given, by their creators' calls and by those of their factories. */
  readonly logicOf = cached(({ members }: Facts): string => {
    const sites = unique(
      members.flatMap(({ declaration }) => declaration.sites),
      (site) => JSON.stringify(site),
    )
    const digestsAt = (ev: Evaluator, call: Node): string[] =>
      (isCall(call) ? call.arguments : []).filter((each) => isFunction(unwrap(each))).map((each) => digestOf(ev, each))
    return sites
      .flatMap((site) => this.app.files.at(site, digestsAt) ?? [])
      .sort()
      .join('\n')
  })
}
