// The findings and fixes of one open file. A verdict is kept in the record, so a file is checked again only where
// something that it read has changed.
import { embedded } from '../../embedded.js'
import { explain } from '../../project/debug.js'
import { checkFile } from '../engine/check-file.js'
import { fixedText, MAX_PASSES } from '../engine/fix.js'
import type { Finding } from '../engine/findings.js'
import { parseCode } from './code.js'
import type { FileSetup } from './configs.js'

const { openProject, session, takeControl } = embedded

/** Null where the file does not parse. The errors that a suppressions file accepts are among them. */
function verdictOn(path: string, setup: FileSetup): readonly Finding[] | null {
  const key = `editor ${JSON.stringify([path, setup.config])}`
  const known = session.graph.recall(key)
  if (known) return known.value as readonly Finding[] | null
  explain(`${performance.now().toFixed(2)} ms: checking ${path}`)
  return session.graph.record(key, () => {
    const project = openProject(path, setup.config.cwd, setup.settings)
    const code = parseCode(path, project.read(path) ?? '')
    return code ? checkFile(path, code, setup, project).messages : null
  })
}

/** Half-typed code has none: the editor reports the syntax error. */
export const findingsIn = (path: string, setup: FileSetup): readonly Finding[] =>
  setup.withoutAccepted(verdictOn(path, setup) ?? [])

/** The text that `--fix` would leave. `texts` are those of the open files. */
export function fixedTextOf(path: string, setup: FileSetup, texts: ReadonlyMap<string, string>): string | undefined {
  let [source, messages] = [texts.get(path), verdictOn(path, setup)]
  for (let pass = 0; messages && pass < MAX_PASSES; pass++) {
    const fixed = fixedText({ messages, source })
    if (fixed === undefined) break
    // The next turn puts the editor's own texts back.
    takeControl(new Map(texts).set(path, fixed))
    messages = verdictOn(path, setup)
    if (messages) source = fixed
  }
  return source
}
