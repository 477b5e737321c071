// Mistakes to plant in real code. They are found by plain syntax, so that they owe nothing to the analysis on trial.
import parser from '@typescript-eslint/parser'

/** Every node of a file, with parents linked; none where it does not parse. */
export function nodesOf({ path, text }) {
  try {
    const { ast, visitorKeys } = parser.parseForESLint(text, {
      filePath: path,
      range: true,
      loc: true,
      sourceType: 'module',
    })
    const nodes = [ast]
    for (const parent of nodes) {
      const children = visitorKeys[parent.type].flatMap((key) => parent[key] ?? []).filter(Boolean)
      nodes.push(...children.map((child) => Object.assign(child, { parent })))
    }
    return nodes
  } catch {
    return []
  }
}

const nameOf = (node) => node?.name ?? node?.property?.name
const isCallTo = (node, pattern) => node?.type === 'CallExpression' && pattern.test(nameOf(node.callee) ?? '')
const functionAround = (node) =>
  !node.parent || /Function/.test(node.parent.type) ? node.parent : functionAround(node.parent)
const isInside = (node, outer) => outer.range[0] <= node.range[0] && node.range[1] <= outer.range[1]
const READS = /^(useAtom|useAtomValue)$/

/** The app's `const name = atom(…)` definitions, where only one has that name. */
export function definitionsIn(files) {
  const found = new Map()
  for (const { text, nodes } of files.filter((file) => /from ['"]jotai['"]/.test(file.text))) {
    for (const node of nodes.filter(
      (each) => each.type === 'VariableDeclarator' && isCallTo(each.init, /^atom$/) && !functionAround(each),
    )) {
      found.set(
        node.id.name,
        found.has(node.id.name)
          ? undefined
          : { call: node.init, code: text.slice(node.init.callee.range[1], node.init.range[1]) },
      )
    }
  }
  return found
}

export const readsIn = ({ nodes }) => nodes.filter((node) => isCallTo(node, READS))

/** A plant is a rule, the lines where it must report, and edits that keep every line where it is. */
const plant = (kind, rule, nodes, edits, head = '') => ({
  kind,
  rule,
  lines: nodes.map(({ loc }) => [loc.start.line, loc.end.line]),
  edits,
  head,
})
const oneLine = (code) => code.replace(/\s+/g, ' ')

function moveAtomIntoComponent(file, definitions) {
  return readsIn(file).flatMap(({ arguments: [atom], ...read }) => {
    const code = definitions.get(atom?.name)?.code
    // Code with statements or comments in it cannot be put on one line.
    if (!code || /\/\/|\/\*|=>\s*\{|`/.test(code)) return []
    const statement = functionAround({ parent: read.parent })?.body.body?.find((each) => isInside(atom, each))
    const edit = statement && {
      range: [statement.range[0], statement.range[0]],
      text: `const ${atom.name} = plantedAtom${oneLine(code)}; `,
    }
    return edit
      ? plant(
          'move an atom into its component',
          'no-atom-in-render',
          [statement],
          [edit],
          "import { atom as plantedAtom } from 'jotai';",
        )
      : []
  })
}

function dropMemo({ nodes, text }) {
  return nodes.flatMap((node) => {
    const made = isCallTo(node, /^useMemo$/) && /jotai/.test(text) ? node.arguments[0]?.body : undefined
    const isNew =
      isCallTo(made, /^(atom|atomWith\w+)$/) ||
      (isCallTo(made, /^selectAtom$/) && /Function/.test(made.arguments[1]?.type))
    if (!isNew) return []
    const blank = (range) => ({ range, text: text.slice(...range).replace(/[^\n]/g, '') })
    return plant(
      'drop a useMemo',
      'no-atom-in-render',
      [node],
      [blank([node.range[0], made.range[0]]), blank([made.range[1], node.range[1]])],
    )
  })
}

function widenHook({ nodes, text }, definitions, mounted) {
  return nodes.flatMap(({ type, id, init }) => {
    if (
      type !== 'VariableDeclarator' ||
      id.typeAnnotation ||
      !isCallTo(init, /^(useAtomValue|useSetAtom)$/) ||
      !/from ['"]jotai['"]/.test(text)
    )
      return []
    const isSetter = nameOf(init.callee) === 'useSetAtom'
    const [atom] = init.arguments
    const initial = definitions.get(atom?.name)?.call.arguments[0]
    // A setter on anything but a primitive atom may rightly be left alone.
    if (isSetter && (!initial || /Function/.test(initial.type) || mounted.has(atom.name))) return []
    const edits = [
      { range: id.range, text: `[${isSetter ? ', ' : ''}${text.slice(...id.range)}]` },
      { range: init.callee.range, text: 'plantedHook' },
    ]
    return plant(
      'widen a hook to useAtom',
      'prefer-narrow-hook',
      [init],
      edits,
      "import { useAtom as plantedHook } from 'jotai';",
    )
  })
}

/** What a shallow copy is a copy of. */
function originalOf(node) {
  const parts = node.elements ?? node.properties
  if (parts?.length === 1 && parts[0]?.type === 'SpreadElement') return parts[0].argument
  if (node.type === 'NewExpression' && /^(Map|Set)$/.test(node.callee.name) && node.arguments.length === 1)
    return node.arguments[0]
  return isCallTo(node, /^slice$/) && node.arguments.length === 0 ? node.callee.object : undefined
}

/** Whether an expression is plainly an atom's value: a read, or a name for one in this file. */
function isAtomValue(node, nodes) {
  if (node.type === 'MemberExpression') return isAtomValue(node.object, nodes)
  if (
    isCallTo(node, /^useAtomValue$/) ||
    (isCallTo(node, /^get$/) && /atom/i.test(nameOf(node.arguments[0]?.callee ?? node.arguments[0]) ?? ''))
  )
    return true
  const isSetter = (name) =>
    nodes.some(
      ({ id, init }) =>
        (isCallTo(init, /^useSetAtom$/) && id.name === name) ||
        (isCallTo(init, /^useAtom$/) && id.elements?.[1]?.name === name),
    )
  for (let fn = functionAround(node); fn && node.type === 'Identifier'; fn = functionAround(fn)) {
    if (fn.params[0]?.name === node.name)
      return (
        isCallTo(fn.parent, /./) &&
        (isSetter(nameOf(fn.parent.callee)) || (nameOf(fn.parent.callee) === 'set' && fn.parent.arguments[1] === fn))
      )
    const declarator = nodes.find(
      (each) =>
        each.type === 'VariableDeclarator' &&
        functionAround(each) === fn &&
        (each.id.name ?? each.id.elements?.[0]?.name) === node.name,
    )
    if (declarator)
      return (
        declarator.parent.kind === 'const' &&
        (declarator.id.elements
          ? isCallTo(declarator.init, /^useAtom$/)
          : Boolean(declarator.init) && isAtomValue(declarator.init, nodes))
      )
  }
  return false
}

function isChanged({ parent }) {
  if (parent.type !== 'MemberExpression') return false
  const above = parent.parent
  if (above.callee === parent)
    return /^(push|pop|shift|unshift|splice|sort|reverse|set|add|delete|clear)$/.test(nameOf(parent))
  return (above.type === 'AssignmentExpression' && above.left === parent) || above.operator === 'delete'
}

function useOriginal({ nodes, text }) {
  return nodes.flatMap((copy) => {
    const original = originalOf(copy)
    if (!original || copy.loc.start.line !== copy.loc.end.line || !/jotai/.test(text) || !isAtomValue(original, nodes))
      return []
    const name =
      copy.parent.type === 'VariableDeclarator' && copy.parent.parent.kind === 'const' ? copy.parent.id.name : undefined
    const uses = name
      ? nodes.filter(
          (each) => each.name === name && isInside(each, copy.parent.parent.parent) && each.parent.object === each,
        )
      : [copy]
    const changes = uses.filter(isChanged).map(({ parent }) => parent.parent)
    return changes.length > 0
      ? plant('replace a copy with the original', 'no-atom-mutation', changes, [
          { range: copy.range, text: text.slice(...original.range) },
        ])
      : []
  })
}

export function plantsIn(files) {
  const definitions = definitionsIn(files)
  const mounted = new Set(files.flatMap(({ text }) => [...text.matchAll(/(\w+)\.onMount\b/g)].map(([, name]) => name)))
  const kinds = [moveAtomIntoComponent, dropMemo, widenHook, useOriginal]
  return files.flatMap((file) =>
    kinds.flatMap((find) => find(file, definitions, mounted)).map((each) => ({ ...each, file })),
  )
}
