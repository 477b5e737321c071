// A workspace package is often not installed, or points at a `dist` that is not built. This finds its source.
import { join } from 'node:path'
import { asJson, manifestIn, stringsIn } from './manifests.js'

const BUILT = /^(?:\.\/)?(?:dist|lib|build|out|es|esm|cjs)(?:\/(?:esm?|cjs|mjs|types|dev|prod|src))*\//

export const isBuildOutput = (relativePath: string): boolean => BUILT.test(relativePath.replaceAll('\\', '/'))

function exportTargets(exports: unknown, subpath: string): string[] {
  const entries = Object.entries(asJson(exports)).filter(([key]) => key.startsWith('.'))
  if (entries.length === 0) return subpath === '.' ? stringsIn(exports) : []
  const exact = entries.find(([key]) => key === subpath)
  if (exact) return stringsIn(exact[1])
  return entries
    .sort(([a], [b]) => b.indexOf('*') - a.indexOf('*'))
    .flatMap(([key, target]) => {
      const [prefix = '', suffix] = key.split('*')
      if (suffix === undefined || !subpath.startsWith(prefix) || !subpath.endsWith(suffix)) return []
      const rest = subpath.slice(prefix.length, subpath.length - suffix.length)
      return stringsIn(target).map((each) => each.replaceAll('*', () => rest))
    })
}

/** Where the source of a package's subpath (`.` or `./x`) may be, best guess first. */
export function sourceCandidates(directory: string, subpath: string): string[] {
  const { exports, source, module, main, types } = manifestIn(directory) ?? {}
  const targets = [
    ...exportTargets(exports, subpath),
    ...(subpath === '.' ? stringsIn([source, module, main, types]) : []),
  ]
  const unbuilt = targets.flatMap((target) => {
    if (!BUILT.test(target)) return [target]
    const stem = target.replace(BUILT, '').replace(/(\.(d|esm?|cjs))?\.[cm]?[jt]s$/, '')
    return [join('src', stem), stem, target]
  })
  return [...unbuilt, join('src', subpath), `${subpath}/`, subpath].map((each) => join(directory, each))
}
