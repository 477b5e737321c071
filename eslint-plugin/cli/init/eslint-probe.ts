// A child process: finds out whether the project's own ESLint would run our rules on its files.
import { readText } from '../../project/text.js'
import { emit, serve } from '../system/child.js'
import type { ConfigFile } from '../config/find.js'
import { namespacesOf } from '../config/namespaces.js'
import { openEslint } from '../config/project-eslint.js'
import { ownRules } from '../config/plan.js'

export interface ProbeJob {
  readonly config: ConfigFile
  /** Files of one kind each. One that is checked speaks for its kind, since others may be ignored on purpose. */
  readonly kinds: readonly (readonly string[])[]
}

/** A kind of file that goes unchecked. */
export interface Gap {
  readonly file: string
  readonly cause: 'not linted' | 'no rules' | 'no parser'
}

serve<ProbeJob>(async ({ config, kinds }) => {
  const eslint = await openEslint(config, { asIs: true })
  const gapAt = async (file: string): Promise<Gap | undefined> => {
    const calculated = await eslint.calculateConfigForFile(file)
    if (!calculated || (await eslint.isPathIgnored(file))) return { file, cause: 'not linted' }
    const rules = Object.values(ownRules(calculated.rules, namespacesOf(calculated)))
    if (!rules.some(([severity]) => severity > 0)) return { file, cause: 'no rules' }
    const text = readText(file)
    const [result] = await eslint.lintText(text instanceof Error ? '' : text, { filePath: file })
    return result?.fatalErrorCount ? { file, cause: 'no parser' } : undefined
  }
  // With no files to ask about, this still shows whether the config loads.
  await eslint.calculateConfigForFile('index.js')
  for (const files of kinds) {
    let gap: Gap | undefined
    for (const file of files) if (!(gap = await gapAt(file))) break
    if (gap) emit(gap)
  }
})
