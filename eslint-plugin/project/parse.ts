import type { TSESTree } from '@typescript-eslint/utils'
import { parseSync, rawTransferSupported } from 'oxc-parser'
import type { ParseResult, ParserOptions } from 'oxc-parser'
import { walk } from '../analysis/syntax/walk.js'
import { LIMITS } from './limits.js'

// Raw transfer is several times faster, but reserves address space that a capped process may not have.
let useRawTransfer = rawTransferSupported()

function run(path: string, text: string): ParseResult {
  const lang = /\.[cm]?jsx?$/.test(path) ? 'jsx' : undefined
  const options: ParserOptions = { lang, range: true, preserveParens: false, sourceType: 'unambiguous' }
  if (useRawTransfer) {
    try {
      return parseSync(path, text, { ...options, rawTransfer: true, experimentalParent: true } as ParserOptions)
    } catch (error) {
      if (/call stack/.test(String(error))) throw error
      useRawTransfer = false
    }
  }
  return parseSync(path, text, options)
}

/** An upper guess at how deep the parser must go: open brackets and tags, and runs such as `a => b => …`. */
function nestingOf(text: string): number {
  let depth = 0
  let deepest = 0
  for (const [token] of text.matchAll(/[([{]|[)\]}]|<\w[\w.]*>|<\/\w/g)) {
    depth = /^([)\]}]|<\/)/.test(token) ? Math.max(0, depth - 1) : depth + 1
    deepest = Math.max(deepest, depth)
  }
  return deepest
}

/** The file's tree with parents linked, or why it has none. */
export function parse(path: string, text: string): TSESTree.Program | Error {
  if (text.length > 4 * LIMITS.nesting && nestingOf(text) > LIMITS.nesting) {
    return new Error(`it nests deeper than ${LIMITS.nesting} levels`)
  }
  try {
    const result = run(path, text)
    const [problem] = result.errors
    if (problem) return new Error(`it does not parse: ${problem.message}`)
    const program = result.program as unknown as TSESTree.Program
    if (program.body[0]?.parent !== program) walk(program, (node, parent) => void Object.assign(node, { parent }))
    return program
  } catch (error) {
    return error as Error
  }
}
