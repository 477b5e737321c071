import { readFileSync, statSync } from 'node:fs'
import { decode } from './encoding.js'
import { LIMITS } from './limits.js'

export const SCRIPT_EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.cts', '.mjs', '.cjs']

export const isScript = (path: string): boolean => /\.([cm]?[jt]s|[jt]sx)$/.test(path)

/** A file's stamp: a string that starts with its size and changes whenever it does. Undefined for no regular file. */
export function stampOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false })
    return stats?.isFile() ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}` : undefined
  } catch {
    return undefined
  }
}

/** When the file with this stamp last changed, in milliseconds. */
export const changeTimeOf = (stamp: string): number => Number(stamp.split(' ')[2])

export function isFolder(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false
  } catch {
    return false
  }
}

/** A file's text in whatever encoding it was saved, without a byte-order mark, or why it cannot be had. */
export function readText(path: string, stamp = stampOf(path)): string | Error {
  try {
    // Reading a pipe or a device might never end.
    if (!stamp) return new Error('it is missing, or is not a regular file')
    if (parseInt(stamp) > LIMITS.fileSize) return new Error(`it is larger than ${LIMITS.fileSize} bytes`)
    // Node reads UTF-8 in half the time that it takes to hand over bytes. These signs mean a mark or another encoding.
    const text = readFileSync(path, 'utf8')
    const isPlain = !text.includes('\uFFFD') && !['\0', '\uFEFF'].some((sign) => text.slice(0, 2).includes(sign))
    return isPlain ? text : decode(readFileSync(path)).text
  } catch (error) {
    return error as Error
  }
}

/** The script at a path that is given without its extension. */
export const findScript = (stem: string): string | undefined =>
  SCRIPT_EXTENSIONS.map((extension) => stem + extension).find(stampOf)
