import type { Place } from '../../../../analysis/atoms/identity.js'
import type { Quote } from '../../wording.js'

/** Worst first: data that is lost or misread, then features that stop working, then what only may be a mistake. */
export const KINDS = [
  'key-reused',
  'shape',
  'key-renamed',
  'no-writer',
  'reset',
  'unsubscribed',
  'no-reader',
  'new-object',
  'async',
  'key-dropped',
  'key-added',
] as const

/** One fact about a change that a reviewer should look into. */
export interface Check extends Place {
  readonly kind: (typeof KINDS)[number]
  /** The id of the atom that it is about. */
  readonly atom: string
  /** The fact, as one sentence. */
  readonly say: (quote: Quote) => string
}
