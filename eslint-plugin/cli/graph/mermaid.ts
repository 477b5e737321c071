import type { Use } from './build.js'
import type { View } from './focus.js'

/** Mermaid reads quotes, backticks, HTML and more inside a label, so all but plain characters become entities. */
function label(text: string): string {
  return `"${text.replace(/[^\p{L}\p{N} .,()_]/gu, (char) => `#${char.codePointAt(0)};`)}"`
}

/** Arrows point the way that data flows. */
export function toMermaid({ atoms, focus = [] }: View): string[] {
  const nodes = new Map<string, string>()
  const lines = ['flowchart LR']
  const declare = (id: string, shape: string): void => {
    if (nodes.has(id)) return
    nodes.set(id, `n${nodes.size + 1}`)
    lines.push(`  ${nodes.get(id)}${shape}`)
  }
  const edges: string[] = []
  const connect = (from: string, arrow: string, to: string): void => {
    if (nodes.has(from) && nodes.has(to)) edges.push(`  ${nodes.get(from)} ${arrow} ${nodes.get(to)}`)
  }
  const drawUse = (atom: string, { action, id, name, kind, file, via }: Use): void => {
    declare(id, `[${label(kind === 'component' ? name : kind === 'module' ? file : `${name}()`)}]`)
    if (action === 'writes') connect(id, '-. writes .->', atom)
    else if (action === 'reads') connect(atom, '-. reads .->', id)
    else connect(atom, via[0] ? `==>|${label(via[0])}|` : '==>', id)
  }

  for (const { id, name, isAsync } of atoms) declare(id, `([${label(isAsync ? `${name} (async)` : name)}])`)
  for (const { id, derivesFrom, uses } of atoms) {
    for (const source of derivesFrom) connect(source, '-->', id)
    // A hook that components subscribe through is already the label of their arrows.
    const carriers = new Set(uses.flatMap(({ action, via }) => (action === 'subscribes' ? via : [])))
    for (const use of uses) if (use.action !== 'subscribes' || !carriers.has(use.name)) drawUse(id, use)
  }
  return [...lines, ...edges, ...focus.map(({ atom }) => `  style ${nodes.get(atom)} stroke-width:4px`)]
}
