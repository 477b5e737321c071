import { describe, expect, test } from 'vitest'
import { examplesOf, pageNames, parseExamples, readPage, tokensOf } from './examples.js'

describe.for(pageNames())('%s.md', (rule) => {
  test('starts with the name of the rule and has a place for the generated header', () => {
    expect(readPage(rule)).toMatch(new RegExp(`^# jotai/${rule}\n\n[^]*^<!-- end generated header -->$`, 'm'))
  })

  test('has wrong and right examples, each with a name of its own', () => {
    const examples = examplesOf(rule)
    expect(new Set(examples.map(({ verdict }) => verdict))).toEqual(new Set(['wrong', 'right']))
    expect(new Set(examples.map(({ title }) => title)).size).toBe(examples.length)
    expect(examples.filter(({ verdict, typeErrorOn }) => verdict === 'right' && typeErrorOn.length > 0)).toEqual([])
  })

  // Skills carry copies of these pages, where any other link would be dead.
  test('links only to other rule pages', () => {
    const pages = pageNames().map((name) => `${name}.md`)
    const links = tokensOf(readPage(rule), 'link').map(({ href }) => href)
    expect(links.filter((link) => !pages.includes(link))).toEqual([])
  })
})

test.for(['', 'ts', 'ts wrong', 'ts file=a.ts', 'ts right file=a.tsx', 'ts right file=a.ts typo'])(
  'a code block marked "%s" is refused',
  (info) => {
    expect(() => parseExamples('some-rule', `\`\`\`${info}\nexport {}\n\`\`\`\n`)).toThrow('some-rule.md')
  },
)
