// After any series of edits, saved or not, the server's findings are those of a cold run of the command.
import { rmSync } from 'node:fs'
import { join, relative } from 'node:path'
import { expect, test } from 'vitest'
import { ChangingApp } from '../cli/changing-app.js'
import { run } from '../cli/support.js'
import { createProject, writeFiles } from '../support/project.js'
import { startEditor } from './support.js'

const SEEDS = (process.env.JOTAI_TEST_SEEDS ?? '2').split(' ').map(Number)
const ROUNDS = 6
const isScript = (path) => /\.jsx?$/.test(path)

/** SARIF doubles braces, and a line that links to each other end follows the message. */
const unescaped = (text) => text.split('\n')[0].replace(/([{}])\1/g, '$1')

/** Each finding of a cold run, with its other ends, by file. */
function coldFindings(root) {
  const placeOf = ({ physicalLocation: { artifactLocation, region } }) => {
    const { startLine, startColumn, endLine, endColumn } = region
    return `${relative(root, join(root, artifactLocation.uri))} ${[startLine, startColumn, endLine, endColumn]}`
  }
  const { results } = JSON.parse(run(root, '--preset=strict', '--format=sarif').stdout).runs[0]
  return results.map(({ ruleId, message, locations, relatedLocations = [] }) =>
    [...locations.map(placeOf), ruleId, unescaped(message.text), ...relatedLocations.map(placeOf)].join(' | '),
  )
}

async function serverFindings(editor, paths) {
  const placeOf = ({ uri, range: { start, end } }) =>
    `${editor.pathOf(uri)} ${[start.line, start.character, end.line, end.character].map((each) => each + 1)}`
  const reports = await Promise.all(paths.map((path) => editor.pull(path)))
  return reports.flatMap(({ items }, index) =>
    items.map(({ range, code, message, relatedInformation = [] }) => {
      const otherEnds = relatedInformation.map(({ location }) => placeOf(location))
      return [placeOf({ uri: editor.uriOf(paths[index]), range }), code, message, ...otherEnds].join(' | ')
    }),
  )
}

test.each(SEEDS)('random edits from seed %i give the findings of a cold run', async (seed) => {
  const app = new ChangingApp(seed)
  // The editor's disk lacks what is unsaved. The command's copy has it all.
  const [root, copy] = [createProject(app.files), createProject(app.files)]
  const editor = await startEditor(root, { flags: ['--preset=strict'] })
  // One feature stays closed, so that its edits arrive from the disk.
  const isOpened = (path) => isScript(path) && !path.startsWith('src/f3/')
  for (const path of Object.keys(app.files).filter(isOpened)) await editor.open(path)

  async function follow(path, before, after, isSaved) {
    if (isOpened(path) && before !== undefined && after !== undefined) {
      await editor.type(path, after)
      return isSaved && editor.save(path)
    }
    if (after === undefined) rmSync(join(root, path))
    else writeFiles(root, { [path]: after })
    if (isOpened(path)) await (after === undefined ? editor.close(path) : editor.open(path))
    return editor.changedOnDisk([path], after === undefined ? 3 : before === undefined ? 1 : 2)
  }

  const outputs = new Set()
  for (let round = 0; round < ROUNDS; round++) {
    for (let edit = 0; edit < 5; edit++) {
      const before = app.files
      app.edit(copy)
      const after = app.files
      for (const path of Object.keys({ ...before, ...after })) {
        if (before[path] !== after[path]) await follow(path, before[path], after[path], edit === 2)
      }
      if (edit % 2 === 1) await serverFindings(editor, Object.keys(after).filter(isOpened))
    }
    const cold = coldFindings(copy).filter((each) => isOpened(each.split(' ')[0]))
    const served = await serverFindings(editor, Object.keys(app.files).filter(isOpened))
    expect(served.sort(), `round ${round}`).toEqual(cold.sort())
    outputs.add(cold.join())
  }
  expect(outputs.size).toBeGreaterThan(3)
})
