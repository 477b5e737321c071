// MDX, Astro, Vue and Svelte files hold code that no parser here reads. What they import is cut out of their text.
import { extname } from 'node:path'
import { UNREADABLE_EXTENSIONS } from '../catalog/frameworks.js'

export const hasEmbeddedCode = (path: string): boolean => UNREADABLE_EXTENSIONS.includes(extname(path))

/** A page's examples are only text. */
const FENCED = /^[ \t]*(`{3,}|~{3,})[^]*?^[ \t]*\1/gm
const NAMES = String.raw`(?:type\s+)?(?:[\w$]+\s*,?\s*)?(?:\{[^{}]*\}|\*(?:\s*as\s+[\w$]+)?)?`
const STATEMENT = String.raw`\b(?:import|export)\b\s*${NAMES}\s*\bfrom\s*['"][^'"\n]+['"]`
const CALL = String.raw`\b(?:import(?:\.meta\.glob)?|require(?:\.context)?)\s*\([^()]*\)`
const IMPORT = new RegExp(`${STATEMENT}|${CALL}`, 'g')

/** Each import statement, and each call that loads modules, as a script of its own. */
export const importsEmbeddedIn = (text: string): string[] => text.replace(FENCED, '').match(IMPORT) ?? []
