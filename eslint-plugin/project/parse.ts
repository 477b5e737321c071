import type { TSESTree } from '@typescript-eslint/utils'
import { parseSync, rawTransferSupported } from 'oxc-parser'
import type { Comment, ParseResult, ParserOptions } from 'oxc-parser'
import type { Node } from '../analysis/syntax/nodes.js'
import { walk } from '../analysis/syntax/walk.js'
import { explain } from './debug.js'
import { LIMITS } from './limits.js'
import { nestingOf } from './nesting.js'

// Raw transfer is several times faster, but reserves address space that a capped process may not have.
let useRawTransfer = rawTransferSupported()

/** Starting raw transfer costs about as much as parsing this many characters without it. */
const WORTH_RAW_TRANSFER = 1_000_000
let parsed = 0

export const languageOf = (path: string): ParserOptions['lang'] => (/\.[cm]?jsx?$/.test(path) ? 'jsx' : undefined)

export const nestsTooDeep = (text: string): boolean => text.length > LIMITS.nesting && nestingOf(text) > LIMITS.nesting

/** CommonJS allows a `return` at the top of a file. */
const sourceTypeOf = (path: string): ParserOptions['sourceType'] => (path.endsWith('.cjs') ? 'commonjs' : 'unambiguous')

/** The parser's own result, with no parents. */
function run(path: string, text: string): ParseResult {
  const options: ParserOptions = { lang: languageOf(path), preserveParens: false, sourceType: sourceTypeOf(path) }
  parsed += text.length
  if (useRawTransfer && parsed > WORTH_RAW_TRANSFER) {
    try {
      return parseSync(path, text, { ...options, rawTransfer: true })
    } catch (error) {
      if (/call stack/.test(String(error))) throw error
      explain(`using the slower parser from ${path} on: ${String(error)}`)
      useRawTransfer = false
    }
  }
  return parseSync(path, text, options)
}

const NONE: readonly never[] = []

function link(node: object, parent: object | undefined): void {
  const open = node as { parent?: object; decorators?: readonly unknown[] }
  open.parent = parent
  // Nearly every name has an empty list of its own, and these trees are kept.
  if (open.decorators?.length === 0) open.decorators = NONE
}

/** The file's tree with parents linked, or why it has none. `visit` sees each node as it is linked. */
export function parse(
  path: string,
  text: string,
  visit?: (node: Node) => void,
  onComments?: (comments: Comment[]) => void,
): TSESTree.Program | Error {
  if (nestsTooDeep(text)) {
    return new Error(`it nests deeper than ${LIMITS.nesting} levels`)
  }
  try {
    const result = run(path, text)
    const [problem] = result.errors
    // TypeScript does not check declaration files, so many have faults that a parser can read past.
    const isForgiven = path.endsWith('.d.ts') && result.program.body.length > 0
    if (problem && !isForgiven) return new Error(`it does not parse: ${problem.message}`)
    const program = result.program as unknown as TSESTree.Program
    walk(program, (node, parent) => {
      link(node, parent)
      visit?.(node)
    })
    onComments?.(result.comments)
    return program
  } catch (error) {
    return error as Error
  }
}
