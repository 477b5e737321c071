import type { ESLint } from 'eslint'
import { NAMESPACE } from '../engine/findings.js'
import { PACKAGE_NAME } from '../system/manifest.js'

export interface HasPlugins {
  plugins?: Record<string, ESLint.Plugin | undefined> | string[]
}

/** The names that an ESLint config gives this plugin. */
export function namespacesOf({ plugins = {} }: HasPlugins): string[] {
  if (Array.isArray(plugins)) return plugins.includes(NAMESPACE) || plugins.includes(PACKAGE_NAME) ? [NAMESPACE] : []
  return Object.keys(plugins).filter((name) => name === NAMESPACE || plugins[name]?.meta?.name === PACKAGE_NAME)
}
