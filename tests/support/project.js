import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'

const APP = { private: true, dependencies: { jotai: '^3.0.2', react: '^19.0.0', 'react-dom': '^19.0.0' } }

/** Writes `{ path: content }` under `root`. A plain object is written as JSON, and `null` is skipped. */
export function writeFiles(root, files) {
  for (const [path, content] of Object.entries(files)) {
    if (content === null) continue
    mkdirSync(dirname(join(root, path)), { recursive: true })
    const isText = typeof content === 'string' || Buffer.isBuffer(content)
    writeFileSync(join(root, path), isText ? content : JSON.stringify(content, null, 2))
  }
}

/** A project that lasts for one test: a private app on React 19 and Jotai 3, unless it brings a package.json. */
export function createProject(files) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'jotai-test-')))
  onTestFinished(() => rmSync(root, { recursive: true, force: true }))
  writeFiles(root, { 'package.json': APP, ...files })
  return root
}
