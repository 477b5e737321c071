// What the command's worker uses of the plugin. It is built into one bundle with the plugin, so both have one session.
import plugin from './index.js'
import { CacheFile } from './project/cache-file.js'
import { openProject, session, takeControl } from './project/index.js'

/** The build fills it in. */
declare const SOURCE_HASH: string

/** One object, since the build would lead a re-exported name past the bundle, to a second copy of its module. */
export const embedded = {
  rules: plugin.rules,
  configs: plugin.configs,
  session,
  openProject,
  takeControl,
  CacheFile,
  sourceHash: SOURCE_HASH,
}
