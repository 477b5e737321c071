import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { PAIRS } from '../behaviour/projects.js'
import { examplesOf, pageNames, readPage } from './examples.js'
import { lintExample, plugin, repairsOf } from './lint.js'

const rules = Object.entries(plugin.rules)

test('the pages are those of the rules', () => {
  expect(pageNames().sort()).toEqual(Object.keys(plugin.rules).sort())
})

describe.for(rules)('%s', ([name, { meta }]) => {
  test('meta.docs.url opens its page', () => {
    expect(readFileSync(new URL(meta.docs.url), 'utf8')).toBe(readPage(name))
  })

  test('its page has a section on fixes exactly when it offers any, and names every option', () => {
    const page = readPage(name)
    expect(page.includes('\n## Fixes\n')).toBe(Boolean(meta.fixable || meta.hasSuggestions))
    const options = meta.schema.flatMap(({ properties }) => Object.keys(properties))
    expect(options.filter((option) => !page.includes(`\`${option}\``))).toEqual([])
  })
})

describe.for(PAIRS.filter(({ react }) => react === 19))('on Jotai $jotai', (pair) => {
  const examples = pageNames()
    .flatMap(examplesOf)
    .filter(({ versions }) => versions.includes(pair.jotai))

  test.for(examples.filter(({ verdict }) => verdict === 'right'))('$title passes strict', (example) => {
    expect(lintExample(example, pair)).toEqual([])
  })

  test.for(examples.filter(({ verdict }) => verdict === 'wrong'))('$title is reported by its rule alone', (example) => {
    const reports = lintExample(example, pair)
    expect(new Set(reports.map(({ ruleId }) => ruleId))).toEqual(new Set([`jotai/${example.rule}`]))
    for (const repair of repairsOf(example, pair)) {
      expect(lintExample(repair.example, pair).length, repair.example.code).toBeLessThan(reports.length)
    }
  })
})
