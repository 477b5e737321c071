import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pnpPackage } from '../../project/pnp.js'
import { ancestors } from './paths.js'

export const PACKAGE_NAME = 'eslint-plugin-jotai'

/** A folder's package.json, or nothing of it where that is missing or broken. */
export function readManifest(folder: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) }
  } catch {
    return {}
  }
}

/** The folder of the package that code in `folder` would get by this name. */
export function installedPackage(name: string, folder: string): string | undefined {
  return (
    pnpPackage(name, folder) ??
    ancestors(folder)
      .map((each) => join(each, 'node_modules', name))
      .find((each) => existsSync(join(each, 'package.json')))
  )
}

export function installedMajor(name: string, folder: string): number | undefined {
  const installed = installedPackage(name, folder)
  return installed === undefined ? undefined : parseInt(String(readManifest(installed).version))
}

export function ownVersion(): string {
  return JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8')).version
}
