// The names that a version of a file declares and uses. They tell a rename from a swap, and a move from a repair.
import { parseSync, type Node } from 'oxc-parser'

export interface Declaration {
  readonly words: ReadonlySet<string>
}

export interface FileNames {
  /** What it imports by the exporter's own name. */
  readonly imported: ReadonlySet<string>
  /** Its top-level declarations, by name. */
  readonly declarations: ReadonlyMap<string, Declaration>
  readonly words: ReadonlySet<string>
}

export function wordsOf(text: string): string[] {
  return text.match(/[\p{ID_Continue}$]+/gu) ?? []
}

function declared(node: Node | null): (Node & { id?: Node | null })[] {
  if (node?.type === 'ExportNamedDeclaration' || node?.type === 'ExportDefaultDeclaration') {
    return declared(node.declaration)
  }
  return node?.type === 'VariableDeclaration' ? node.declarations : node ? [node] : []
}

export function readNames(file: string, text: string): FileNames {
  const { body } = parseSync(file, text, /\.[cm]?js$/.test(file) ? { lang: 'jsx' } : {}).program
  const specifiers = body.flatMap((node) => (node.type === 'ImportDeclaration' ? node.specifiers : []))
  const plain = specifiers.filter((each) => each.type === 'ImportSpecifier' && each.imported.start === each.local.start)
  const declarations = new Map<string, Declaration>()
  for (const { id, start, end } of body.flatMap(declared)) {
    if (id?.type !== 'Identifier' || declarations.has(id.name)) continue
    declarations.set(id.name, { words: new Set(wordsOf(text.slice(start, end))) })
  }
  return { imported: new Set(plain.map(({ local }) => local.name)), declarations, words: new Set(wordsOf(text)) }
}

/** The names that one file had as its own and no longer has. */
export function retiredNames(before: FileNames, after: FileNames): string[] {
  return [...before.words].filter((word) => !before.imported.has(word) && !after.words.has(word))
}
