// What must hold of any fix or suggestion, whatever it is for.
import parser from '@typescript-eslint/parser'

export function applyEdit(text, { range, text: inserted }) {
  // ESLint's offsets start after a byte-order mark.
  const [start, end] = range.map((offset) => offset + Number(text.startsWith('\uFEFF')))
  return text.slice(0, start) + inserted + text.slice(end)
}

const LANGUAGE = new Set(['Promise', 'Map', 'Set', 'Date', 'undefined'])

function factsOf(filePath, text) {
  const { ast, scopeManager } = parser.parseForESLint(text, {
    filePath,
    sourceType: 'module',
    range: true,
    comment: true,
  })
  const variables = scopeManager.scopes.flatMap((scope) => scope.variables)
  // Overloads and merged declarations share a name on purpose.
  const isDuplicate = ({ defs }) =>
    defs.filter(({ type }) => /^(Variable|ImportBinding|ClassName)$/.test(type)).length > 1
  return {
    comments: ast.comments.map(({ value }) => value.trim()),
    unresolved: scopeManager.globalScope.through
      .map(({ identifier }) => identifier.name)
      .filter((name) => !LANGUAGE.has(name)),
    duplicates: variables.filter(isDuplicate).map(({ name }) => name),
  }
}

/** An edit must parse, keep every comment and line ending, and add no unresolved or duplicate name. */
export function faultsOfEdit(path, before, after) {
  const old = factsOf(path, before)
  let edited
  try {
    edited = factsOf(path, after)
  } catch (error) {
    return [`does not parse: ${error.message}`]
  }
  const added = (kind) =>
    edited[kind].filter((name) => !old[kind].includes(name)).map((name) => `${kind} name: ${name}`)
  const remaining = [...edited.comments]
  const lost = old.comments.filter(
    (comment) => !remaining.includes(comment) || !remaining.splice(remaining.indexOf(comment), 1),
  )
  const hasBareNewline = (text) => /(?<!\r)\n/.test(text)
  const mixesEndings = before.includes('\r\n') && !hasBareNewline(before) && hasBareNewline(after)
  return [
    ...added('unresolved'),
    ...added('duplicates'),
    ...lost.map((comment) => `lost comment: ${comment}`),
    ...(mixesEndings ? ['mixed line endings'] : []),
  ]
}
