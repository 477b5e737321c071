// What a framework renders above the files that it loads by their names.
import { basename, dirname, join, relative, sep } from 'node:path'
import type { Project } from '../project.js'

/** One level above a route's component: a file that wraps it through a prop, or a boundary of the framework's own. */
export type Level = { readonly file: string; readonly prop: 'children' | 'Component' } | 'boundary'

const stemOf = (path: string): string => basename(path).replace(/\.\w+$/, '')

function routerFolder(project: Project, path: string, name: 'app' | 'pages'): string | undefined {
  const { directory, dependencies } = project.packageOf(path)
  const folders = dependencies.has('next') ? [join(directory, name), join(directory, 'src', name)] : []
  return folders.find((folder) => path.startsWith(folder + sep))
}

/** Within one segment, Next.js nests these from the inside out. */
const NESTING = ['page', 'loading', 'template', 'layout']

function appLevels(project: Project, path: string, folder: string): Level[] | undefined {
  const stem = /^(default|not-found|error)$/.test(stemOf(path)) ? 'page' : stemOf(path)
  if (!NESTING.includes(stem)) return undefined
  const levels: Level[] = []
  let outer = NESTING.slice(NESTING.indexOf(stem) + 1)
  for (
    let segment = dirname(path);
    segment.length >= folder.length;
    segment = dirname(segment), outer = NESTING.slice(1)
  ) {
    for (const name of outer) {
      const file = project.findScript(join(segment, name))
      if (file) levels.push(name === 'loading' ? 'boundary' : { file, prop: 'children' })
    }
  }
  // A slot reaches its layout through a prop of its own name, which is not followed.
  return relative(folder, path).includes('@') ? undefined : levels
}

/** The levels above a file's default export, innermost first; undefined where no known framework loads the file. */
export function levelsAbove(project: Project, path: string): Level[] | undefined {
  const app = routerFolder(project, path, 'app')
  if (app) return appLevels(project, path, app)
  const pages = routerFolder(project, path, 'pages')
  if (!pages || path.startsWith(join(pages, 'api') + sep)) return undefined
  const file = stemOf(path).startsWith('_') ? undefined : project.findScript(join(pages, '_app'))
  return file ? [{ file, prop: 'Component' }] : []
}

/** The files whose default export Next.js renders outermost. */
export function frameworkRoots(project: Project, directory: string): string[] {
  const stems = ['app/layout', 'pages/_app'].flatMap((stem) => [stem, `src/${stem}`])
  const roots = stems.flatMap((stem) => project.findScript(join(directory, stem)) ?? [])
  return roots.filter((path) => project.packageOf(path).dependencies.has('next'))
}

const SERVER_FRAMEWORKS = [
  'next',
  '@remix-run/react',
  '@react-router/dev',
  '@tanstack/react-start',
  'waku',
  'vike',
  '@shopify/hydrogen',
]
const RENDERS_NO_REQUESTS = /output\s*:\s*['"]export['"]|\bssr\s*:\s*false/

/** Whether the package that holds a file renders on a server, once for each request. */
export function isServerRendered(project: Project, path: string): boolean {
  const { directory, dependencies, isLibrary } = project.packageOf(path)
  if (isLibrary) return false
  const configs = ['next', 'react-router', 'vite'].flatMap(
    (name) => project.findScript(join(directory, `${name}.config`)) ?? [],
  )
  if (configs.some((config) => RENDERS_NO_REQUESTS.test(project.read(config) ?? ''))) return false
  if (SERVER_FRAMEWORKS.some((name) => dependencies.has(name))) return true
  const servers = project
    .filesImporting('react-dom/server')
    .filter((file) => project.packageOf(file).directory === directory)
  const hydrates = project.filesAbout('root').some((file) => /\bhydrateRoot\b/.test(project.read(file) ?? ''))
  return servers.length > 0 && hydrates
}
