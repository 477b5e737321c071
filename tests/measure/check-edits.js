// Applies all of a file's fixes, and each of its suggestions alone, in memory.
import { readFileSync } from 'node:fs'
import plugin from '../../dist/index.js'
import { linterIn } from './apps.js'
import { filesWithFindings } from './command.js'
import { applyEdit, faultsOfEdit } from './edits.js'

export function checkEdits(folders) {
  const totals = { fixes: 0, files: 0, suggestions: 0, faults: 0 }
  const report = (place, faults) => {
    totals.faults += faults.length
    for (const fault of faults) console.log(`${place}: ${fault}`)
  }
  for (const folder of folders) {
    const { lint, fix } = linterIn(folder, plugin.configs.all.rules)
    for (const { path } of filesWithFindings(folder, 'all')) {
      const text = readFileSync(path, 'utf8')
      const messages = lint(path, text)
      const fixable = messages.filter((each) => each.fix).length
      if (fixable > 0) {
        const fixed = fix(path, text)
        totals.fixes += fixable
        totals.files++
        report(path, [
          ...faultsOfEdit(path, text, fixed),
          ...(fix(path, fixed) === fixed ? [] : ['a second run changes it again']),
        ])
      }
      for (const { ruleId, line, message, suggestions = [] } of messages) {
        const countIn = (all) => all.filter((each) => each.message === message).length
        for (const suggestion of suggestions) {
          const edited = applyEdit(text, suggestion.fix)
          const isResolved = countIn(lint(path, edited)) < countIn(messages)
          totals.suggestions++
          report(`${path}:${line} ${ruleId}`, [
            ...faultsOfEdit(path, text, edited),
            ...(isResolved ? [] : ['the finding is still there']),
          ])
        }
      }
    }
  }
  console.log(
    `${totals.fixes} fixes in ${totals.files} files, ${totals.suggestions} suggestions, ${totals.faults} faults`,
  )
  process.exitCode = totals.faults > 0 ? 1 : 0
}
