// A child process: runs a config that is a script, and sends back what it exports.
import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import { emit, serve } from '../system/child.js'

export interface ImportJob {
  readonly path: string
}

serve<ImportJob>(async ({ path }) => {
  process.chdir(dirname(path))
  try {
    emit((await import(pathToFileURL(path).href)).default ?? null)
  } catch (error) {
    if (Object(error).code !== 'ERR_UNKNOWN_FILE_EXTENSION') throw error
    throw new Error(`Node ${process.versions.node} cannot run TypeScript, and 22.18 or later can`, { cause: error })
  }
})
