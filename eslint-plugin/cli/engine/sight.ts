// The little that tells a clean project from one that the analysis could not see.
import type { SourceCode } from 'eslint'
import type { Project } from '../../analysis/project.js'
import { wordsOf } from '../../analysis/syntax/names.js'
import type { Sight } from './findings.js'

/** The commonest way to make an atom. Where no file has it, the analysis is asked. */
function makesPlainAtom(sourceCode: SourceCode): boolean {
  const creators = new Set<string>()
  return (sourceCode.text.includes('jotai') ? sourceCode.ast.body : []).some((statement) => {
    if (statement.type === 'ImportDeclaration' && ['jotai', 'jotai/utils'].includes(String(statement.source.value))) {
      for (const { local } of statement.specifiers) if (wordsOf(local.name)[0] === 'atom') creators.add(local.name)
    }
    const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement
    if (declaration?.type !== 'VariableDeclaration') return false
    return declaration.declarations.some(
      ({ init }) =>
        init?.type === 'CallExpression' && init.callee.type === 'Identifier' && creators.has(init.callee.name),
    )
  })
}

export function sightOf(project: Project, path: string, sourceCode: SourceCode): Sight | undefined {
  const seesAtom = makesPlainAtom(sourceCode)
  // Reading the text puts the file on the record of its own verdict, even where every rule is off.
  const links = project.read(path) === undefined ? [] : (project.linksOf(path) ?? [])
  const specifiers = new Set(links.filter(({ isType }) => !isType).map(({ specifier }) => specifier))
  const unresolved = [...specifiers].filter((specifier) => project.resolve(specifier, path).kind === 'missing')
  return seesAtom || unresolved.length > 0 ? { seesAtom, unresolved } : undefined
}
