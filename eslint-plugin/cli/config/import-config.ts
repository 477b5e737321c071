// A child process: runs a config that is a script, and sends back what it exports.
import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import { emit, serve } from '../system/child.js'

export interface ImportJob {
  readonly path: string
  /** It is a Vite config, of which only the `lint` block is wanted. */
  readonly isVite: boolean
}

/** Only Vite can run its config, which may be a function and may import TypeScript without extensions. */
async function lintBlockOf(path: string): Promise<unknown> {
  // `require` would find the CommonJS entry, which lacks Vite's functions.
  const { ResolverFactory } = await import('oxc-resolver')
  const entry = new ResolverFactory({ conditionNames: ['node', 'import'] }).sync(dirname(path), 'vite-plus').path
  if (!entry) throw new Error('its `lint` block has to be run, and vite-plus is not installed')
  const vite = await import(pathToFileURL(entry).href)
  const loaded = await vite.loadConfigFromFile({ command: 'build', mode: 'development' }, path, dirname(path), 'silent')
  return loaded?.config.lint ?? {}
}

serve<ImportJob>(async ({ path, isVite }) => {
  process.chdir(dirname(path))
  if (isVite) return emit(await lintBlockOf(path))
  try {
    emit((await import(pathToFileURL(path).href)).default ?? null)
  } catch (error) {
    if (Object(error).code !== 'ERR_UNKNOWN_FILE_EXTENSION') throw error
    throw new Error(`Node ${process.versions.node} cannot run TypeScript, and 22.18 or later can`, { cause: error })
  }
})
