import { basename } from 'node:path'
import type { Node } from 'oxc-parser'
import { isMap, isScalar, isSeq, parseDocument } from 'yaml'
import { append, exportedValue, insert, newlineOf, parse, type Insertion } from './text-edit.js'

export const LEGACY_PRESET = 'plugin:jotai/recommended-legacy'

function member(object: Node | undefined, name: string): Node | undefined {
  if (object?.type !== 'ObjectExpression') return undefined
  const named = object.properties.findLast(
    (each) => each.type === 'Property' && ('name' in each.key ? each.key.name : Object(each.key).value) === name,
  )
  return named?.type === 'Property' ? named.value : undefined
}

function extend(text: string, config: Node | undefined, quote: string, key: string): Insertion[] | undefined {
  // A spread may bring an `extends` that a new one would replace.
  if (config?.type !== 'ObjectExpression' || config.properties.some(({ type }) => type !== 'Property')) return undefined
  const [list, item] = [member(config, 'extends'), quote + LEGACY_PRESET + quote]
  if (!list) return append(text, config, config.properties, `${key}: [${item}]`)
  if (list.type === 'ArrayExpression') return append(text, list, list.elements, item)
  if (list.type !== 'Literal') return undefined
  return [
    { at: list.start, text: '[' },
    { at: list.end, text: `, ${item}]` },
  ]
}

function addToScript(filename: string, text: string): string | undefined {
  const program = parse(filename, text)
  const insertions = program && extend(text, exportedValue(program), text.includes("'") ? "'" : '"', 'extends')
  const edited = insertions && insert(text, insertions)
  return edited && parse(filename, edited) && edited
}

/** An .eslintrc's JSON may have comments, so it is read as an expression. */
function addToJson(filename: string, text: string): string | undefined {
  const prefix = 'export default '
  const program = parse('json.js', prefix + text)
  const value = program && exportedValue(program)
  const config = basename(filename) === 'package.json' ? member(value, 'eslintConfig') : value
  const insertions = extend(prefix + text, config, '"', '"extends"')
  return insertions && insert(prefix + text, insertions).slice(prefix.length)
}

function addToYaml(text: string): string | undefined {
  const document = parseDocument(text)
  if (document.errors.length > 0 || !isMap(document.contents)) return undefined
  const list = document.get('extends', true)
  if (isSeq(list)) list.add(LEGACY_PRESET)
  else if (!list || isScalar(list))
    document.set('extends', isScalar(list) && list.value ? [list, LEGACY_PRESET] : [LEGACY_PRESET])
  else return undefined
  return document.toString({ lineWidth: 0, flowCollectionPadding: false }).replace(/\r?\n/g, newlineOf(text))
}

/** The .eslintrc with the preset in its `extends`, or nothing where its shape leaves any doubt about how. */
export function addToEslintrc(filename: string, text: string): string | undefined {
  if (/\.c?js$/.test(filename)) return addToScript(filename, text)
  if (/\.ya?ml$/.test(filename)) return addToYaml(text)
  return filename.endsWith('.json') || /^\s*[{/]/.test(text) ? addToJson(filename, text) : addToYaml(text)
}
