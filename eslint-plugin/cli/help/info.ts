// The facts about a project that decide which advice applies to it, as the rules see them.
import { join } from 'node:path'
import type { Project } from '../../analysis/project.js'
import { compilerModeOf } from '../../analysis/react/compiler.js'
import { renderingsOf } from '../../analysis/react/server.js'
import { wordsOf } from '../../analysis/syntax/names.js'
import { evaluatorOf } from '../../analysis/flow/queries.js'
import { ecosystem } from '../../catalog/ecosystem.js'
import type { Rendering } from '../../catalog/frameworks.js'
import { RECOIL } from '../../catalog/recoil.js'
import { openProject } from '../../project/index.js'
import { Packages } from '../../project/packages.js'
import { readSettings } from '../../project/settings.js'
import { readArgs } from '../system/args.js'
import { PACKAGE_NAME } from '../system/manifest.js'
import { currentFolder, isInside, relativePath } from '../system/paths.js'
import { CliError, plural, printable } from '../system/terminal.js'

const HELP = `Shows each package that depends on Jotai: its versions, where it renders, the Jotai packages that it uses,
and how many of its files still import Recoil.

Usage
  jotai-lint info   In a package, or at the root of a workspace for all of its packages

Flags
  -h, --help   Show this`

const FLAGS = { help: { type: 'boolean', short: 'h' } } as const

const RENDERINGS: Readonly<Record<Rendering, string>> = {
  requests: 'on a server, for each request',
  build: 'at build time, and is hydrated in the browser',
  shell: 'in the browser, in a shell that is rendered at build time',
  browser: 'in the browser',
  unknown: 'in a way that could not be seen',
}

const COMPILER = { all: ', with React Compiler', annotated: ', with React Compiler for "use memo"', off: '' }

function renderingOf(project: Project, path: string): string {
  const { isLibrary, dependencies } = project.packageOf(path)
  const found = new Set(renderingsOf(evaluatorOf(project), path))
  if (found.size === 1 && found.has('unknown') && isLibrary) return 'wherever it is imported: it is a library'
  const isNative = dependencies.has('react-native') && !found.has('requests') && !found.has('build')
  return isNative ? 'on React Native' : [...found].map((each) => RENDERINGS[each]).join('; ')
}

const isCompanion = (name: string): boolean =>
  name !== 'jotai' && name !== PACKAGE_NAME && (Object.hasOwn(ecosystem, name) || wordsOf(name).includes('jotai'))

/** How far a move from Recoil has come. A package that has nothing of Recoil gets no line. */
function recoilLines(project: Project, path: string): string[] {
  const { directory, dependencies } = project.packageOf(path)
  const files = project.filesImporting(RECOIL).filter((each) => project.packageOf(each).directory === directory)
  if (files.length > 0) return [`  Recoil    still imported by ${plural(files.length, 'file')}`]
  return dependencies.has(RECOIL) ? ['  Recoil    imported by no file, but still a dependency'] : []
}

function describePackage(directory: string, cwd: string): string[] {
  // The analysis answers for a file, so an empty one stands for the package.
  const path = join(directory, 'jotai-lint-info.js')
  const project = openProject(path, cwd, readSettings())
  const versionOf = (name: string): string => project.rangeOf(name, path) ?? 'none'
  const companions = [...project.packageOf(path).dependencies.keys()].filter(isCompanion).sort()
  return [
    relativePath(cwd, join(directory, 'package.json')),
    `  Jotai     ${versionOf('jotai')}`,
    `  React     ${versionOf('react')}${COMPILER[compilerModeOf(project, path)]}`,
    `  Renders   ${renderingOf(project, path)}`,
    `  Packages  ${companions.map((name) => `${name} ${versionOf(name)}`).join(', ') || 'none'}`,
    ...recoilLines(project, path),
  ]
}

export function info(args: string[]): number {
  const { values, positionals } = readArgs(args, FLAGS, 'jotai-lint info')
  if (values.help) {
    console.log(HELP)
    return 0
  }
  if (positionals[0] !== undefined) throw new CliError(`info takes no path: run it inside "${positionals[0]}".`)
  const cwd = currentFolder()
  const packages = new Packages(cwd)
  const own = packages.directoryOf(join(cwd, 'package.json'))
  const members = [...packages.workspaceOf(own).members.values()].filter((each) => isInside(cwd, each))
  const declaring = (name: string): string[] =>
    [...new Set([own, ...members])].filter((each) => packages.factsOf(each).dependencies.has(name))
  // A project that is about to move to Jotai has only React.
  const shown = [declaring('jotai'), declaring('react')].find((list) => list.length > 0)
  if (!shown)
    throw new CliError('No package.json here depends on Jotai or React. Run this in the app or its workspace.')
  console.log(shown.map((each) => describePackage(each, cwd).map(printable).join('\n')).join('\n\n'))
  return 0
}
