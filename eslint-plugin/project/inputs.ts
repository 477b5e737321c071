// The queries that read the disk. Every other answer derives from these. "Not found" is recorded like any answer.
import { query } from '../analysis/query.js'
import { autoImportsIn } from './auto-imports.js'
import type { DiskProject } from './disk-project.js'
import * as text from './text.js'

const input = <A extends readonly unknown[], T>(
  name: string,
  compute: (project: DiskProject, path: string, ...args: A) => T,
): ((project: DiskProject, path: string, ...args: A) => T) => query(name, compute, { isInput: true })

export const versionOf = input('version', ({ session }, path) => session.versionOf(path))

export const filesOf = input('files', ({ session }, root) => session.filesOf(root))

export const resolve = input('resolve', ({ layout }, from, specifier: string) =>
  layout.resolver.resolve(specifier, from),
)

/** The folder of the package that a file belongs to. */
export const packageAbove = input('package above', ({ layout }, path) => layout.packages.directoryOf(path))

export const packageIn = input('package', ({ layout }, directory) => layout.packages.factsOf(directory))

export const packagesAround = input('packages around', ({ layout }, directory, isCertainOnly: boolean) =>
  layout.packages.around(directory, isCertainOnly),
)

export const rangeOf = input('range', ({ layout }, directory, name: string) => layout.packages.rangeOf(name, directory))

export const workspaceRootOf = input(
  'workspace',
  ({ layout }, directory) => layout.packages.workspaceOf(directory).root,
)

export const autoImportsOf = input('auto-imports', ({ layout, scope }, directory) =>
  autoImportsIn(layout.packages.factsOf(directory), scope.settings.autoImports, scope.cwd),
)

export const findScript = input('script', (_project, stem) => text.findScript(stem))

export const isFolder = input('folder', (_project, path) => text.isFolder(path))

export const baseOf = input('base', ({ session: { base } }) => base && { root: base.root, copy: base.copy })

export const editedSinceBase = input('edited', ({ session }) => session.base?.edited ?? [])
