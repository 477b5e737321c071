// Under Plug'n'Play the base's folder has no installed packages, and a rule that asks for a version would get another
// answer there than in the working tree.
import { join, sep } from 'node:path'
import satisfies from 'semver/functions/satisfies.js'
import validRange from 'semver/ranges/valid.js'
import { dependenciesOf } from '../../project/manifests.js'
import { pnpPackage } from '../../project/pnp.js'
import { readManifest } from '../system/manifest.js'
import type { TreeCopy } from './tree-copy.js'

/** Writes the manifest of each package that `folder` has installed, unless the base's own range rules it out. */
export function mirrorPnpPackages(copy: TreeCopy, folder: string): void {
  for (const [name, range] of dependenciesOf(readManifest(copy.pathOf(folder)))) {
    const home = pnpPackage(name, folder)
    if (!home?.split(sep).includes('node_modules')) continue
    const manifest = readManifest(home)
    if (validRange(range) && !satisfies(String(manifest.version), range)) continue
    copy.write(join(folder, 'node_modules', name, 'package.json'), JSON.stringify(manifest))
  }
}
