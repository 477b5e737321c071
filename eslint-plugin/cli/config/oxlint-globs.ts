// Matches paths as oxlint does. Its ignore patterns and the `files` of its overrides follow different rules.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import type picomatch from 'picomatch'
import { memoised } from '../../analysis/syntax/cached.js'
import { readText } from '../../project/text.js'
import { ancestors, isInside, relativePath } from '../system/paths.js'

type Matcher = (path: string) => boolean

const INNERMOST_BRACES = /(?<!\\)\{((?:\\.|[^{}\\])*)\}/

/** One glob for each choice in braces. Unlike a shell, oxlint has no ranges, and `{a}` is a choice of one. */
function withoutBraces(glob: string, allowsEmpty: boolean): string[] {
  const match = INNERMOST_BRACES.exec(glob)
  if (!match) return [glob]
  const [before, after] = [glob.slice(0, match.index), glob.slice(match.index + match[0].length)]
  const choices = (match[1] ?? '').split(/(?<!\\),/).filter((choice) => allowsEmpty || choice !== '')
  return [...new Set(choices.flatMap((choice) => withoutBraces(before + choice + after, allowsEmpty)))]
}

const OPTIONS = { dot: true, posix: true, strictSlashes: true, literalBrackets: false, nonegate: true, noext: true }

function compile(glob: string, { allowsEmptyChoice }: { allowsEmptyChoice: boolean }): Matcher {
  const { makeRe } = createRequire(import.meta.url)('picomatch') as typeof picomatch
  const patterns = withoutBraces(glob, allowsEmptyChoice)
    // picomatch would drop a leading `./`, which matches no path here.
    .filter((each) => each !== '' && !each.startsWith('./'))
    // A folder such as `(shop)` is plain text to oxlint, and a group to picomatch.
    .map((each) => each.replace(/\\.|[(){}|+"]/g, (text) => (text.length > 1 ? text : `\\${text}`)))
    .map((each) => makeRe(each, { ...OPTIONS, fastpaths: false, windows: false }))
  return (path) => patterns.some((pattern) => pattern.test(path))
}

/** The `files` or `excludeFiles` of an override. Each glob counts for itself, so `!a/**` adds all that is outside `a`. */
export function overrideMatcher(globs: readonly string[]): Matcher {
  const matchers = globs.map((written): Matcher => {
    const glob = written.includes('/') ? written.replace(/^\.\//, '') : `**/${written}`
    const matches = compile(glob.replace(/^!/, ''), { allowsEmptyChoice: true })
    return glob.startsWith('!') ? (path) => !matches(path) : matches
  })
  return (path) => matchers.some((matches) => matches(path))
}

/** Whether the last line that matches this very path ignores it. Undefined where none matches. */
type IgnoreList = (path: string, isFolder: boolean) => boolean | undefined

/** The lines are those of a .gitignore, with braces. */
function ignoreList(lines: readonly string[]): IgnoreList {
  const rules = lines
    .map((line) => line.replace(/(?<!\\)\s+$/, ''))
    .filter((line) => line !== '' && !line.startsWith('#'))
    .map((line) => {
      const glob = line.replace(/^!/, '').replace(/\/$/, '')
      const anchored = glob.includes('/') ? glob.replace(/^\//, '') : `**/${glob}`
      const matches = compile(anchored, { allowsEmptyChoice: false })
      return { matches, ignores: !line.startsWith('!'), isForFolders: line.endsWith('/') }
    })
  return (path, isFolder) =>
    rules.findLast(({ matches, isForFolders }) => (isFolder || !isForFolders) && matches(path))?.ignores
}

/** `ignorePatterns` are asked about the file first and then about its folders, so `!` can reach into an ignored folder. */
export function ignorePatternsMatcher(patterns: readonly string[]): Matcher {
  const list = ignoreList(patterns)
  return (path) => {
    const names = path.split('/')
    const verdicts = names.map((_, index) => list(names.slice(0, index + 1).join('/'), index < names.length - 1))
    return verdicts.findLast((verdict) => verdict !== undefined) ?? false
  }
}

export const IGNORE_FILE = '.eslintignore'

/**
 * oxlint reads an .eslintignore in any folder, whichever config applies there. As in git, the nearest one that matches
 * decides, and an ignored folder hides all in it, unless the linter is started inside that folder.
 */
export function ignoreFilesMatcher(cwd: string): Matcher {
  const listIn = memoised((folder: string): IgnoreList | undefined => {
    const text = readText(join(folder, IGNORE_FILE))
    return typeof text === 'string' ? ignoreList(text.split('\n')) : undefined
  })
  const isListed = (path: string, isFolder: boolean): boolean =>
    ancestors(path)
      .slice(1)
      .map((folder) => listIn(folder)?.(relativePath(folder, path), isFolder))
      .find((verdict) => verdict !== undefined) ?? false
  const hidesAll = memoised((folder: string) => !isInside(folder, cwd) && isListed(folder, true))
  return (file) => isListed(file, false) || ancestors(file).slice(1).some(hidesAll)
}
