import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { Packages } from '../../project/packages.js'
import { PACKAGE_NAME } from '../system/manifest.js'
import { ancestors } from '../system/paths.js'

export interface InstalledCopy {
  /** Where the command can be run: the nearest folder that has the package, or else a member of the workspace. */
  readonly folder: string
  readonly isPlugAndPlay: boolean
}

export function findInstalledCopy(cwd: string): InstalledCopy | undefined {
  const packages = new Packages(cwd)
  const folders = [...ancestors(cwd), ...packages.workspaceOf(cwd).members.values()]
  const linked = folders.find((each) => existsSync(join(each, 'node_modules', PACKAGE_NAME)))
  if (linked) return { folder: linked, isPlugAndPlay: false }
  const declaring = folders.find((each) => packages.factsOf(each).dependencies.has(PACKAGE_NAME))
  return declaring && process.versions.pnp ? { folder: declaring, isPlugAndPlay: true } : undefined
}
