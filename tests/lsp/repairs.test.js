// The language server's code actions.
import { expect, test } from 'vitest'
import { IN_RENDER, TWO_HOOKS, WIDE_HOOK } from '../cli/samples.js'
import { run } from '../cli/support.js'
import { createProject } from '../support/project.js'
import { CAPABILITIES } from './editor.js'
import { startEditor } from './support.js'

const titlesOf = (actions) => actions.map(({ title }) => title)
const withFix = (text, { range: [start, end], text: fresh }) => text.slice(0, start) + fresh + text.slice(end)

test("fixes, suggestions and fix on save are the command's", async () => {
  // An editor counts these characters and line ends in its own way.
  const odd = (text) => `/* 🙂\u2028 */ ${text}`.replaceAll('\n', '\r\n')
  const files = { 'a.jsx': odd(IN_RENDER), 'b.jsx': odd(TWO_HOOKS), 'c.jsx': odd(WIDE_HOOK) }
  const root = createProject(files)
  const [a, , c] = JSON.parse(run(root, '--format=json').stdout).map(({ messages }) => messages[0])
  const { output } = JSON.parse(run(root, '--format=json', '--fix-dry-run', 'b.jsx').stdout)[0]
  const editor = await startEditor(root)
  for (const file of Object.keys(files)) await editor.open(file)

  const actions = await editor.actions('c.jsx', { line: 4 })
  expect(titlesOf(actions)).toEqual([
    'Fix this jotai/prefer-narrow-hook problem',
    'Disable jotai/prefer-narrow-hook for this line',
    'Explain jotai/prefer-narrow-hook',
    'Apply all safe Jotai fixes',
  ])
  expect(actions[0].edit.documentChanges[0].textDocument.version).toBe(1)
  expect(editor.textAfter('c.jsx', actions[0])).toBe(withFix(files['c.jsx'], c.fix))
  expect(await editor.actions('c.jsx', { line: 5, triggerKind: 2 })).toEqual([])

  const [suggestion] = await editor.actions('a.jsx', { line: 4, only: ['quickfix'] })
  expect(suggestion.title).toBe(a.suggestions[0].desc)
  expect(editor.textAfter('a.jsx', suggestion)).toBe(withFix(files['a.jsx'], a.suggestions[0].fix))
  expect(await editor.actions('a.jsx', { only: ['source.fixAll'] })).toEqual([])

  const [all, ...others] = await editor.actions('b.jsx', { only: ['source.fixAll'] })
  expect([all.kind, others]).toEqual(['source.fixAll.jotai', []])
  expect(output).toContain('useSetAtom(countAtom)')
  expect(editor.textAfter('b.jsx', all)).toBe(output)
  expect(await editor.actions('b.jsx', { only: ['source.fixAll.eslint'] })).toEqual([])
  // Nothing was applied, so the findings are still those of the buffer.
  expect(await editor.findings('b.jsx')).toHaveLength(2)

  await editor.request('workspace/executeCommand', actions[2].command)
  expect(editor.all('window/showDocument')[0].uri).toMatch(/references\/rules\/prefer-narrow-hook\.md$/)
  const unknown = editor.request('workspace/executeCommand', { command: 'jotai.explain', arguments: ['no-such'] })
  await expect(unknown).rejects.toThrow('There is no rule')
})

test('a rule is disabled by a comment that suits its place', async () => {
  const id = 'jotai/no-atom-in-render'
  const [bad, above, inline] = [
    'useAtomValue(atom(0))',
    `oxlint-disable-next-line ${id}`,
    `/* oxlint-disable-line ${id} */`,
  ]
  const silenced = `useAtomValue(${inline} atom(0))`
  const cases = [
    [`(\n  ${bad}\n)`, `(\n  // ${above}\n  ${bad}\n)`],
    [`<p>a\n  {${bad}}\n</p>`, `<p>a\n  {/* ${above} */}\n  {${bad}}\n</p>`],
    [`<p>\n{${bad}}</p>`, `<p>\n{/* ${above} */}\n{${bad}}</p>`],
    [`<p\n  id={${bad}} />`, `<p\n  // ${above}\n  id={${bad}} />`],
    [`<p>a\n  b {${bad}}</p>`, `<p>a\n  b {${silenced}}</p>`],
    [`\`a\n\${${bad}}\``, `\`a\n\${${silenced}}\``],
    [`(/* a\n */ ${bad})`, `(/* a\n */ ${silenced})`],
    [
      `(\n// eslint-disable-next-line eqeqeq -- old\n${bad})`,
      `(\n// eslint-disable-next-line eqeqeq, ${id} -- old\n${bad})`,
    ],
  ]
  const file = (code) => `import { atom, useAtomValue } from 'jotai'\nexport function A() { return ${code} }\n`
  const editor = await startEditor(createProject({}), { capabilities: CAPABILITIES.none })
  await editor.open('a.jsx', file(bad))
  // This editor cannot be asked to open a page, so the hover has it.
  expect((await editor.hover('a.jsx', '0')).contents.value).toMatch(/^# jotai\/no-atom-in-render\n[^]*## Examples/)
  for (const [before, after] of cases) {
    await editor.type('a.jsx', file(before))
    const actions = await editor.actions('a.jsx')
    expect(titlesOf(actions)).not.toContain(`Explain ${id}`)
    const disable = actions.find(({ title }) => title === `Disable ${id} for this line`)
    expect(editor.textAfter('a.jsx', disable)).toBe(file(after))
    await editor.type('a.jsx', file(after))
    expect(await editor.findings('a.jsx')).toEqual([])
  }
})
