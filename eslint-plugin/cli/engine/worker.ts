// A child process: becomes oxlint, with the rules of host-plugin.ts and none of its own.
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { explain } from '../../project/debug.js'
import { serve } from '../system/child.js'
import { tuneForShortRun } from '../system/short-run.js'
import { endJob, startJob, type Job, type JobFile } from './host-plugin.js'

async function runOxlint(files: readonly JobFile[]): Promise<void> {
  const require = createRequire(import.meta.url)
  const manifest = require.resolve('oxlint/package.json')
  const bin = join(dirname(manifest), require(manifest).bin.oxlint)
  const config = fileURLToPath(new URL('./oxlint-config.js', import.meta.url))
  // The rules all run on one thread, and each further thread would reserve gigabytes of address space.
  const flags = ['--config', config, '--disable-nested-config', '--no-ignore', '--threads=1', '--format=json']
  // Set here, the list of files is not bound by the system's limit on the length of a command.
  process.argv = [process.execPath, bin, ...flags, '--no-error-on-unmatched-pattern', '--']
  for (const { opened } of files) process.argv.push(opened)
  // With this set, oxlint reads its config as Vite+'s.
  delete process.env.VP_VERSION
  await import(pathToFileURL(bin).href)
}

serve<Job>(async (job) => {
  tuneForShortRun()
  const files = startJob(job)
  explain(`checking ${files.length} of ${job.files.length} files; the verdicts of the rest stand`)
  if (files.length > 0) await runOxlint(files)
  endJob()
})
