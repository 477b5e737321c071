import { join } from 'node:path'
import { isFolder, readText } from './text.js'

/**
 * Whether a folder is a clone or a git worktree, and so no part of the project around it. A submodule is part of the
 * project, since its code runs in the app.
 */
export function isSeparateCheckout(folder: string): boolean {
  const git = join(folder, '.git')
  if (isFolder(git)) return true
  const pointer = readText(git)
  // Git keeps a worktree's data in `<repository>/worktrees/<name>`, and a submodule's under `<repository>/modules`.
  return typeof pointer === 'string' && pointer.trim().split(/[\\/]/).at(-2) === 'worktrees'
}
