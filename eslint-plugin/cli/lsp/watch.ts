// Tells when files may have changed outside the editor.
import { execFile } from 'node:child_process'
import { unwatchFile, watchFile } from 'node:fs'
import { join } from 'node:path'
import { FileChangeType, type FileEvent } from 'vscode-languageserver'

const POLL_MS = 1_000
/** Where git and build tools write all the time, and the analysis never reads. */
const NOISE = /\/(\.git|\.next|\.turbo|\.cache|\.vite)\//
/** Scripts, files that hold some, and what configures tools: JSON, YAML, and files such as `.gitignore`. */
const READ = /\.([cm]?[jt]sx?|vue|svelte|astro|mdx|jsonc?|ya?ml)$|\/\.[^/]+$/

/** A folder that comes or goes is one event, whatever it holds. */
export const matters = ({ uri, type }: FileEvent): boolean =>
  !NOISE.test(uri) && (type !== FileChangeType.Changed || READ.test(uri))

/**
 * Calls back when git changes a folder's files, as a branch switch or a pull does, since not every editor watches files.
 * Returns a function that stops it.
 */
export function watchCheckout(folder: string, onChange: () => void): () => void {
  let files: string[] = []
  let isStopped = false
  const listener = (): void => onChange()
  execFile('git', ['rev-parse', '--absolute-git-dir'], { cwd: folder }, (error, output) => {
    if (error || isStopped) return
    files = ['HEAD', 'index'].map((name) => join(output.trim(), name))
    for (const file of files) watchFile(file, { interval: POLL_MS, persistent: false }, listener)
  })
  return () => {
    isStopped = true
    for (const file of files) unwatchFile(file, listener)
  }
}
