// Simple questions about a repository.
import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { ask, pathsIn } from './git.mjs'
import { foldersAbove, realPathOf } from './system.mjs'

/** @param {string} path It need not exist any more. */
export function repositoryOf(path) {
  const cwd = [path, ...foldersAbove(path)].find((each) => fs.statSync(each, { throwIfNoEntry: false })?.isDirectory())
  const root = cwd && ask({ cwd }, 'rev-parse', '--show-toplevel')
  return root ? realPathOf(root) : undefined
}

/** @type {(root: string, file: string) => boolean} */
export const isIgnored = (root, file) => ask({ cwd: root }, 'check-ignore', '--quiet', '--', file) !== undefined

/** @param {string} root */
export const headOf = (root) => ask({ cwd: root }, 'rev-parse', '--verify', '--quiet', 'HEAD')

/**
 * The folders whose package.json holds `word`.
 * @type {(root: string, word: string) => string[]}
 */
export function packagesMentioning(root, word) {
  const manifests = [':(glob)**/package.json', ':(glob,exclude)**/node_modules/**']
  const listed = ask({ cwd: root }, 'ls-files', '-z', '--cached', '--others', '--exclude-standard', '--', ...manifests)
  const paths = pathsIn(listed).map((path) => join(root, path))
  return paths
    .filter((path) => fs.existsSync(path) && fs.readFileSync(path).includes(word))
    .map((path) => dirname(path))
}
