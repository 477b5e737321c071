import { printable } from '../../system/terminal.js'
import { at } from '../model.js'
import { heading, Rows } from '../rows.js'
import { asItIs } from '../wording.js'
import type { Changes } from './model.js'
import { summaryOf } from './summary.js'
import { changePhrases, readersOf } from './wording.js'

function details(all: Changes): string[] {
  const rows = new Rows()
  const atoms = all.changes.flatMap((change) => [
    heading(change),
    ...rows.section('change', changePhrases(change, asItIs)),
    '',
  ])
  const readers = (isInDiff: boolean): string[] =>
    readersOf(all, isInDiff).map((each) => `${each.name}  ${at(each)}  for ${each.atoms.join(', ')}`)
  const reached = [...rows.section('outside diff', readers(false)), ...rows.section('in the diff', readers(true))]
  return ['', ...atoms, ...(reached.length > 0 ? ['Readers', ...reached] : [])]
}

/** `isWhole` adds each changed atom and its readers. */
export function changesToText(all: Changes, isWhole: boolean): string[] {
  const { checks, total } = summaryOf(all, asItIs, isWhole)
  const lines = checks.length > 0 ? ['What to check', ...checks.map((line) => `- ${line}`), '', total] : [total]
  if (!isWhole && checks.length > 0) lines.push('--all lists each, with its readers.')
  return [...lines, ...(isWhole ? details(all) : [])].map(printable)
}
