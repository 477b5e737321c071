// Which files cannot change a variable or an object, as their text shows.
import { query } from '../query.js'
import { GAP } from './gap.js'
import { mayPassNamesOn } from './state-signs.js'

const OPERATOR = String.raw`(?:[-+*/%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)?=(?![=>])`
const METHODS = [
  'copyWithin|fill|pop|push|reverse|shift|sort|splice|unshift|add|set|clear|assign|definePropert(?:y|ies)',
  'set(?:UTC)?(?:Date|FullYear|Hours|Milliseconds|Minutes|Month|Seconds|Time)',
].join('|')
/** `const [value, setValue] =` would count as an assignment to an item. */
const DECLARED_PAIR = /\b(?:const|let|var)\s*\[[\w$\s,]*\]/g

/** An assignment to a member or a pattern, an update, a changing method, or a library whose functions change things. */
const SIGN_OF_CHANGE = new RegExp(
  [
    String.raw`(?:\.${GAP}(?!current\b)[\w$#]+|[\])])!?${GAP}${OPERATOR}`,
    String.raw`\(${GAP}\{[^{}]*\.[^{}]*\}${GAP}=(?![=>])`,
    String.raw`\+\+|--(?![\w-]+\s*[:)'"])|\bdelete`,
    String.raw`[.'"\`]${GAP}(?:${METHODS})\b`,
    'lodash|es-toolkit',
  ].join('|'),
)

/** False only where no code of a file changes an object in place, other than a ref. */
export const mayChangeObjects = query(
  'may change objects',
  (project, path) =>
    !project.usesPrefilter || SIGN_OF_CHANGE.test(project.read(path)?.replace(DECLARED_PAIR, '') ?? ''),
)

/** False only where a file changes no object, has no variable or ref to assign, and passes on no other file's. */
export const mayHoldChangingState = query(
  'may hold changing state',
  (project, path) =>
    mayChangeObjects(project, path) ||
    /\b(let|var|current)\b/.test(project.read(path) ?? '') ||
    mayPassNamesOn(project, path),
)
