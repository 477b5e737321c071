// Finds the project's own copy of the package.
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

export const PACKAGE_NAME = 'eslint-plugin-jotai'

export interface Copy {
  /** The folder whose files it serves. */
  readonly scope: string
  /** Undefined where it is from before the language server. */
  readonly bin: string | undefined
}

/** A folder and those above it, nearest first. */
function ancestors(folder: string): string[] {
  const parent = dirname(folder)
  return parent === folder ? [folder] : [folder, ...ancestors(parent)]
}

/**
 * The copy that the workspace folder gets, or else the outermost on the way down to the file. So the scopes of two
 * copies never overlap, and no file has two servers.
 */
export function copyFor(file: string, folder: string): Copy | undefined {
  const above = ancestors(folder)
  const below = ancestors(dirname(file)).slice(0, -above.length).reverse()
  for (const home of [...above, ...below]) {
    const cli = join(home, 'node_modules', PACKAGE_NAME, 'dist', 'cli')
    if (!existsSync(cli)) continue
    const bin = existsSync(join(cli, 'lsp')) ? join(cli, 'bin.js') : undefined
    return { scope: above.includes(home) ? folder : home, bin }
  }
  return undefined
}

function declaresJotai(folder: string): boolean {
  try {
    const { dependencies, devDependencies, peerDependencies } = JSON.parse(
      readFileSync(join(folder, 'package.json'), 'utf8'),
    )
    return 'jotai' in { ...dependencies, ...devDependencies, ...peerDependencies }
  } catch {
    return false
  }
}

export const usesJotai = (file: string): boolean => ancestors(dirname(file)).some(declaresJotai)
