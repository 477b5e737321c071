// Where a run keeps its verdicts.
import { dirname, join, resolve } from 'node:path'
import { isFolder, isScript } from '../../project/text.js'
import { currentFolder, nearestFile, repositoryRoot } from '../system/paths.js'
import { CliError } from '../system/terminal.js'
import { temporaryFolder } from '../system/temporary.js'

export interface Cache {
  readonly file: string
  /** The folder that the paths in it start from. */
  readonly root: string
}

export interface CacheOptions {
  readonly useCache: boolean
  readonly cacheLocation: string | undefined
}

const FILE_NAME = 'jotai-lint.cache'

/** As in ESLint, a location is a folder where it is one already, or ends in a slash. */
function fileAt(location: string | undefined): string {
  if (location === undefined) {
    const manifest = nearestFile(['package.json'])(currentFolder())
    return join(manifest ? dirname(manifest) : currentFolder(), 'node_modules', '.cache', 'jotai-lint', FILE_NAME)
  }
  const path = resolve(location)
  if (/[\\/]$/.test(location) || isFolder(path)) return join(path, FILE_NAME)
  if (isScript(path))
    throw new CliError(`--cache-location names the source file ${location}, which the cache would replace.`)
  return path
}

/** A run that checks the project more than once has a cache of its own where none was asked for. */
export function cacheFor(
  { useCache, cacheLocation }: CacheOptions,
  folder: string,
  isRepeated: boolean,
): Cache | undefined {
  if (!useCache && !isRepeated) return undefined
  const file = useCache ? fileAt(cacheLocation) : join(temporaryFolder(), FILE_NAME)
  return { file, root: repositoryRoot(folder) ?? currentFolder() }
}
