// Takes out the imports that an edit leaves unused.
import type { TSESTree } from '@typescript-eslint/utils'
import { filesOf } from '../analysis/project.js'
import type { Project } from '../analysis/project.js'
import { referencesToName, textOf } from '../analysis/syntax/index.js'
import type { Node } from '../analysis/syntax/index.js'
import { hasComment } from './comments.js'
import { removeLine, replace } from './edits.js'
import type { Edit } from './edits.js'

type IsDead = (clause: TSESTree.ImportClause) => boolean

/** Each dead name goes with the separator after it, or at the end of the list with the one before it. */
function removeNames(named: readonly TSESTree.ImportClause[], isDead: IsDead): Edit[] {
  const lastKept = named.findLastIndex((each) => !isDead(each))
  return named.flatMap((each, at): Edit[] => {
    const [start, end] =
      at < lastKept ? [each.range[0], named[at + 1]?.range[0]] : [named[at - 1]?.range[1], each.range[1]]
    return isDead(each) && start !== undefined && end !== undefined ? [{ range: [start, end], text: '' }] : []
  })
}

function pruneImport(statement: TSESTree.ImportDeclaration, isDead: IsDead): Edit[] {
  const { specifiers, source } = statement
  const kept = specifiers.filter((each) => !isDead(each))
  if (kept.length === specifiers.length || hasComment(statement)) return []
  if (kept.length === 0) return [removeLine(statement)]
  const isNamed = ({ type }: Node): boolean => type === 'ImportSpecifier'
  if (kept.some(isNamed) && specifiers.filter(isDead).every(isNamed))
    return removeNames(specifiers.filter(isNamed), isDead)
  // A default import is on one side of the comma, and only one side stays.
  const list = kept.map(textOf).join(', ')
  const range: [number, number] = [specifiers[0]?.range[0] ?? 0, source.range[0]]
  return [replace({ range }, `${kept.some(isNamed) ? `{ ${list} }` : list} from `)]
}

/** Whether a module of the project runs statements as it loads, which it might no longer do without this import. */
function loadsForEffect(project: Project, { source, importKind }: TSESTree.ImportDeclaration): boolean {
  const acts = (each: Node): boolean =>
    (each.type === 'ExpressionStatement' && !each.directive) ||
    (each.type === 'ImportDeclaration' && each.specifiers.length === 0)
  const files = importKind === 'type' ? [] : filesOf(project.resolve(source.value, project.current.path))
  return files.some((file) => project.load(file)?.program.body.some(acts) ?? true)
}

function deadAmong(isGone: (mention: Node) => boolean): IsDead {
  return ({ local }) => {
    const mentions = referencesToName(local)
    return mentions.length > 0 && mentions.every(isGone)
  }
}

const importsIn = ({ body }: TSESTree.Program): TSESTree.ImportDeclaration[] =>
  body.filter((each) => each.type === 'ImportDeclaration')

export const removeDeadImports = (program: TSESTree.Program, isGone: (mention: Node) => boolean): Edit[] =>
  importsIn(program).flatMap((statement) => pruneImport(statement, deadAmong(isGone)))

/** Whether that would drop the linted file's import of a module that does something as it loads. */
export const dropsAnEffect = (project: Project, isGone: (mention: Node) => boolean): boolean =>
  importsIn(project.current.program).some(
    (each) => each.specifiers.length > 0 && each.specifiers.every(deadAmong(isGone)) && loadsForEffect(project, each),
  )
