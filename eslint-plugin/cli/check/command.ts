import { HELP, readCheckOptions, type CheckOptions } from './options.js'
import { makePlan } from '../config/make-plan.js'
import { cacheFor } from '../engine/cache.js'
import { fixAll } from '../engine/fix.js'
import { lint } from '../engine/lint.js'
import { requireFiles, selectFiles, startFolder } from './files.js'
import { count, errorsOnly, type FileResult } from '../engine/findings.js'
import { format } from '../formats/index.js'
import { ownVersion } from '../system/manifest.js'
import { currentFolder, repositoryRoot } from '../system/paths.js'
import { replaceFile } from '../system/replace-file.js'
import { applySuppressions } from './suppressions.js'
import { CliError, hasColor, messageOf, plural, terminalWidth, warn } from '../system/terminal.js'
import { warnOfUnseen } from '../unseen/index.js'

async function checkAll(options: CheckOptions): Promise<FileResult[]> {
  const selection = await selectFiles(options.paths, options)
  const plan = await makePlan(selection.files, options)
  requireFiles(selection, plan, options)
  const cache = cacheFor(options, startFolder(options.paths), options.fix !== undefined)
  const first = await lint(plan, { label: 'Checking', cache })
  await warnOfUnseen(selection, plan, first)
  const select = options.quiet ? errorsOnly : undefined
  const results = options.fix ? await fixAll(plan, first, { dryRun: options.fix === 'dry-run', select, cache }) : first
  return applySuppressions(results, plan, options.suppressions)
}

function writeReport(file: string, text: string): void {
  try {
    replaceFile(file, text)
  } catch (error) {
    throw new CliError(`Could not write ${file}: ${messageOf(error)}`)
  }
}

async function print(results: readonly FileResult[], options: CheckOptions): Promise<void> {
  const report = {
    results: options.quiet ? errorsOnly(results) : results,
    since: options.staged ? 'HEAD' : options.since,
    root: repositoryRoot(startFolder(options.paths)) ?? currentFolder(),
    isDryRun: options.fix === 'dry-run',
  }
  for (const { name, file } of options.reports) writeReport(file, await format(name, { ...report, color: false }))
  process.stdout.write(await format(options.format, { ...report, color: hasColor(), columns: terminalWidth() }))
}

export async function check(args: string[]): Promise<number> {
  const options = readCheckOptions(args)
  if (typeof options === 'string') {
    console.log(options === 'help' ? HELP : ownVersion())
    return 0
  }
  const { since, staged, maxWarnings } = options
  const results =
    since !== undefined || staged
      ? await (await import('../since/check.js')).checkChange(options)
      : await checkAll(options)
  await print(results, options)

  const { errorCount, warningCount } = count(results.flatMap((result) => result.messages))
  if (warningCount > maxWarnings) warn(`${plural(warningCount, 'warning')}, and --max-warnings is ${maxWarnings}.`)
  return errorCount > 0 || warningCount > maxWarnings ? 1 : 0
}
