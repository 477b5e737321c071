// Whether an atom is saved in Web Storage on React Native, which has none.
import { basename, dirname, join } from 'node:path'
import { isTestFile } from '../modules/test-files.js'
import { testsOver } from '../syntax/control.js'
import { accessPathOf } from '../syntax/outline.js'
import { sourceOf } from '../syntax/source.js'
import { walk } from '../syntax/walk.js'
import { argumentFor } from '../values/atom-arguments.js'
import { returnedBy } from '../values/frames.js'
import { onlyOf } from '../values/value.js'
import type { AtomValue, Evaluator } from '../values/value.js'
import { storageOf } from './storage.js'
import { query } from '../query.js'

/** Metro takes `a.native.ts` in place of `a.ts`, and never `a.web.ts`. */
export function runsOnADevice({ project }: Evaluator, path: string): boolean {
  const { dependencies, inherits, isLibrary } = project.packageOf(path)
  if (!dependencies.has('react-native') || inherits || isLibrary || isTestFile(project, path)) return false
  // A web app may depend on it only for the components that it shares.
  if (['next', 'vite', 'react-scripts'].some((name) => dependencies.has(name)) && !dependencies.has('expo'))
    return false
  const [stem = '', ...suffixes] = basename(path).split('.').slice(0, -1)
  if (suffixes.length > 0) return !suffixes.includes('web')
  return !['native', 'ios'].some((platform) => project.findScript(join(dirname(path), `${stem}.${platform}`)))
}

const POLYFILLS: ReadonlySet<unknown> = new Set(['expo-sqlite/localStorage/install', 'localstorage-polyfill'])

const hasPolyfill = query('storage polyfill', (project): boolean =>
  project.filesAbout('localStorage').some((path) => {
    const program = isTestFile(project, path) ? undefined : project.load(path)?.program
    let isFound = false
    if (program)
      walk(program, (node) => {
        const isDefined = node.type === 'Literal' && node.value === 'localStorage'
        const target = node.type === 'AssignmentExpression' ? accessPathOf(node.left).keys : []
        isFound ||=
          isDefined || target.at(-1) === 'localStorage' || (node.type === 'Literal' && POLYFILLS.has(node.value))
        return !isFound
      })
    return isFound
  }),
)

/** A test of the platform, or a file for each platform, may choose the storage. */
function mayBeChosen(ev: Evaluator, atom: AtomValue): boolean {
  const given = argumentFor(atom, 'storage')
  if (given.length > 1 || testsOver(atom.node, sourceOf(atom.node).program).length > 0) return true
  const getter = onlyOf(onlyOf(given, 'jsonStorage')?.args.values(0) ?? [], 'function')
  return getter !== undefined && (returnedBy(ev, getter).length > 1 || !runsOnADevice(ev, sourceOf(getter.node).path))
}

/** The storage that a device lacks, where the atom is saved in one. */
export function storageMissingOnDevice(ev: Evaluator, atom: AtomValue): string | undefined {
  if (atom.creator.storage === undefined || !runsOnADevice(ev, sourceOf(atom.node).path)) return undefined
  const { kind } = storageOf(ev, atom)
  const isWeb = kind === 'localStorage' || kind === 'sessionStorage'
  const isMissing = isWeb && !mayBeChosen(ev, atom) && !hasPolyfill(ev.project, ev.project.root)
  return isMissing ? kind : undefined
}
