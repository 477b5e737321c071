import { createRequire } from 'node:module'
import type { ConfigCommentParser } from '@eslint/plugin-kit'

let parser: ConfigCommentParser | undefined

/** ESLint's own reader of configuration comments. It is loaded on demand, since few runs need it. */
export function commentParser(): ConfigCommentParser {
  return (parser ??= new (createRequire(import.meta.url)('@eslint/plugin-kit').ConfigCommentParser)())
}
