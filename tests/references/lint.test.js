import { describe, expect, test } from 'vitest'
import { createProject } from '../support/project.js'
import { examplesOf, filesOf, TOPICS } from './examples.js'
import { strictFindings } from './toolchain.js'

const VERSIONS = { 1: '1.13.1', 2: '2.20.3', 3: '3.0.2' }

/** Lints `examples` as one app, which is a Next.js app if it has an app folder. */
function lint(examples, version) {
  const files = filesOf(examples)
  const next = examples.some(({ file }) => file.startsWith('app/')) ? { next: '^16.0.0' } : {}
  const dependencies = { jotai: VERSIONS[version], react: '^19.0.0', ...next }
  const root = createProject({ ...files, 'package.json': { private: true, dependencies } })
  return strictFindings(root, Object.keys(files))
}

const pages = TOPICS.flatMap((topic) =>
  [1, 2, 3].map((version) => ({
    topic,
    version,
    examples: examplesOf(topic).filter(({ versions }) => versions.includes(version)),
  })),
).filter(({ examples }) => examples.length > 0)

describe.for(pages)('$topic on Jotai $version', ({ examples, version }) => {
  const right = examples.filter(({ wrong }) => !wrong)

  test('the right examples pass strict', async () => {
    expect(await lint(right, version)).toEqual([])
  })

  test.for(examples.filter(({ wrong }) => wrong))('$file is reported by exactly the rule it names', async (example) => {
    const findings = await lint([...right, example], version)
    const reported = new Set(findings.map(({ file, rule }) => `${file} ${rule}`))
    expect([...reported]).toEqual(example.rule ? [`${example.file} ${example.rule}`] : [])
  })
})
