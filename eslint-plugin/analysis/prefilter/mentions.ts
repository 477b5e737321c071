import type { Project } from '../project.js'
import type { Source } from '../syntax/source.js'

/** The files that may mention a name. */
export const filesMentioning = (project: Project, paths: readonly string[], name: string): string[] =>
  paths.filter((path) => project.read(path)?.includes(name))

/** No more of a file's strings than this can name Jotai or a part of it. */
export const mostStringsNamingJotai = ({ text }: Source): number => text.match(/['"`]jotai['"`/]/g)?.length ?? 0
