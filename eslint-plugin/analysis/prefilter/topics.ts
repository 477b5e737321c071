// Signs, in the text of the linted file, of a question about the whole project.
import { apiOf } from '../../catalog/index.js'
import { TOPICS } from '../project.js'
import type { Project, Topic } from '../project.js'
import { query } from '../query.js'

export const mayBeAbout = ({ current, usesPrefilter }: Project, ...topics: readonly Topic[]): boolean =>
  !usesPrefilter || topics.some((topic) => TOPICS[topic].test(current.text))

const hasAnyAbout = query('has files about', (project, _path, topic: Topic) => project.filesAbout(topic).length > 0, {
  per: 'workspace',
})

export const hasFilesAbout = (project: Project, topic: Topic): boolean =>
  hasAnyAbout(project, project.root, topic) || mayBeAbout(project, topic)

/** Many files take only `createPortal` or `flushSync` from react-dom, and say `render` for a reason of their own. */
export function mayMountAnApp(project: Project, path: string): boolean {
  const links = project.usesPrefilter ? project.linksOf(path) : undefined
  const taken = links?.filter(({ specifier }) => specifier === 'react-dom') ?? []
  const mounts = (name: string): boolean => ['mount', 'createRoot'].includes(apiOf('react-dom', name)?.kind ?? '')
  if (taken.length === 0 || taken.some(({ name }) => name === '*' || name === 'default' || mounts(name))) return true
  return TOPICS.root.test(project.read(path)?.replace(/react-dom['"]/g, '') ?? '')
}

/** A file that imports no state can still change what an atom is kept in: a storage, or a query client. */
export const mayReachBehindAtoms = (project: Project): boolean =>
  (mayBeAbout(project, 'storageWrite') && project.rangeOf('jotai', project.current.path) !== undefined) ||
  (mayBeAbout(project, 'cacheWrite') && project.rangeOf('jotai-tanstack-query', project.current.path) !== undefined)
