// The one way in which the command writes a user's file.
import { randomBytes } from 'node:crypto'
import * as fs from 'node:fs'
import { dirname, join, resolve } from 'node:path'

/** These lead to a file that is already open, which a rename would take away from whoever opened it. */
const DESCRIPTOR = /^\/dev\/(stdout|stderr|fd\/\d+)$/

/** The folder is read-only, the file's owner cannot be given to another file, or the file is mounted or held open. */
const CANNOT_SWAP = new Set(['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'EINVAL', 'ENOTSUP'])

/** Where a chain of symbolic links ends, even if nothing is there yet. */
function targetOf(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path
  return targetOf(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)))
}

function withOpenFile(path: string, flags: string, work: (descriptor: number) => void): void {
  const descriptor = fs.openSync(path, flags)
  try {
    work(descriptor)
  } finally {
    fs.closeSync(descriptor)
  }
}

/** Writes a draft beside the file and renames it, so that even a crash leaves the old content or the new. */
function swap(path: string, content: Buffer, old?: fs.Stats): void {
  const draft = join(dirname(path), `.jotai-lint-${randomBytes(6).toString('hex')}.tmp`)
  try {
    withOpenFile(draft, 'wx', (descriptor) => {
      if (old) {
        fs.fchownSync(descriptor, old.uid, old.gid)
        fs.fchmodSync(descriptor, old.mode & 0o7777)
      }
      fs.writeFileSync(descriptor, content)
      fs.fsyncSync(descriptor)
    })
    fs.renameSync(draft, path)
  } finally {
    fs.rmSync(draft, { force: true })
  }
}

/** Writes over the file without emptying it first. The old content keeps its room on the disk, so it can be put back. */
function overwrite(path: string, content: Buffer): void {
  const before = fs.readFileSync(path)
  withOpenFile(path, 'r+', (descriptor) => {
    let written = 0
    try {
      while (written < content.length) written += fs.writeSync(descriptor, content, written, undefined, written)
      fs.fsyncSync(descriptor)
    } catch (error) {
      fs.ftruncateSync(descriptor, before.length)
      fs.writeFileSync(descriptor, before.subarray(0, written))
      throw error
    }
    fs.ftruncateSync(descriptor, content.length)
  })
}

/**
 * Gives the file at `path` all of `content`, or throws and leaves it as it was. It keeps its mode, its owner and its
 * links, both symbolic and hard. A missing file is made, with its folders.
 */
export function replaceFile(path: string, content: string | Buffer): void {
  const old = fs.statSync(path, { throwIfNoEntry: false })
  if (old && (!old.isFile() || DESCRIPTOR.test(path))) return fs.writeFileSync(path, content)
  const [target, bytes] = [targetOf(path), Buffer.from(content)]
  if (!old) {
    fs.mkdirSync(dirname(target), { recursive: true })
    return swap(target, bytes)
  }
  // A rename would replace a read-only file too.
  fs.accessSync(target, fs.constants.W_OK)
  // After a rename, the file's other names would still lead to the old content.
  if (old.nlink > 1) return overwrite(target, bytes)
  try {
    swap(target, bytes, old)
  } catch (error) {
    if (!CANNOT_SWAP.has(Object(error).code)) throw error
    overwrite(target, bytes)
  }
}
