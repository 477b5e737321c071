import { basename, dirname } from 'node:path'
import { dependenciesOf, manifestIn } from '../../project/manifests.js'
import { readText } from '../../project/text.js'
import { findWorkspace } from '../../project/workspace.js'
import type { Plan } from '../config/plan.js'

/** Whether a folder holds all the code of a project that depends on Jotai. A part of one need not have any atom. */
function isWholeJotaiProject(folder: string): boolean {
  const top = !manifestIn(folder) && basename(folder) === 'src' ? dirname(folder) : folder
  if (!manifestIn(top)) return false
  const { root, members } = findWorkspace(top)
  return root === top && [...members.values()].some((each) => dependenciesOf(manifestIn(each) ?? {}).has('jotai'))
}

export async function describeNoAtoms(folders: readonly string[], plan: Plan): Promise<string | undefined> {
  if (!folders.some(isWholeJotaiProject)) return undefined
  const files = [...plan].filter(([file]) => /atom|jotai/i.test(String(readText(file))))
  if (files.length > 0) {
    const { showsAtom } = await import('./shows-atom.js')
    if (files.some(([file, config]) => showsAtom(file, config))) return undefined
  }
  return (
    'Found no atom, though this project depends on Jotai. If it has some, say where they come from in ' +
    'settings.jotai.autoImports or settings.jotai.atomCreators, in the ESLint or oxlint config.'
  )
}
