// Whether time and memory grow faster than the project does: node tests/measure/scale.js [small] [large]
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const JOTAI = "import { atom, useAtom, useAtomValue } from 'jotai'\n"
const reader = (index, name, from, children = '') =>
  `${JOTAI}import { ${name} } from './${from}'\nexport function C${index}() { const [, set] = useAtom(${name}); return <p onClick={set}>{useAtomValue(${name}).sort()}${children}</p> }`
const range = (length) => Array.from({ length }, (_, index) => index)

/** Each shape gives about `size` files. */
const SHAPES = {
  'separate features': (size) =>
    range(size / 2).flatMap((at) => [
      [`s${at}`, `${JOTAI}export const a${at} = atom([1])`],
      [`c${at}`, reader(at, `a${at}`, `s${at}`)],
    ]),
  'one chain of aliases': (size) =>
    range(size).map((at) => [
      `c${at}`,
      at === 0
        ? `${JOTAI}export const a0 = atom([1])`
        : `${reader(at, `a${at - 1}`, `c${at - 1}`)}\nexport const a${at} = a${at - 1}`,
    ]),
  'one wide barrel': (size) => [
    [
      'index',
      range(size / 2)
        .map((at) => `export * from './s${at}'`)
        .join('\n'),
    ],
    ...range(size / 2).flatMap((at) => [
      [`s${at}`, `${JOTAI}export const a${at} = atom([1])`],
      [`c${at}`, reader(at, `a${at}`, 'index')],
    ]),
  ],
  // Fifty layers, in which each component renders two of the next.
  'a diamond of components': (size) => {
    const width = size / 50
    const below = (at) => (at + width < size ? [at + width, at - (at % width) + width + ((at + 1) % width)] : [])
    const imports = (all) => all.map((each) => `import { C${each} } from './c${each}'\n`).join('')
    const elements = (all) => all.map((each) => `<C${each} />`).join('')
    const root = `import { Suspense } from 'react'\nimport { createRoot } from 'react-dom/client'\ncreateRoot(document.body).render(<Suspense>${elements(range(width))}</Suspense>)`
    return [
      ['state', `${JOTAI}export const slow = atom(async () => [1], () => {})`],
      ['main', imports(range(width)) + root],
      ...range(size).map((at) => [`c${at}`, imports(below(at)) + reader(at, 'slow', 'state', elements(below(at)))]),
    ]
  },
}

/** Espree is used for its speed: the less the parser takes, the more the rules' own growth shows. */
async function lintHere(cwd) {
  const [{ ESLint }, { default: plugin }] = await Promise.all([import('eslint'), import('../../dist/index.js')])
  const jsx = { languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } }
  await new ESLint({ cwd, overrideConfigFile: true, overrideConfig: [jsx, plugin.configs.recommended] }).lintFiles('.')
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage()
  return { seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 }
}

function measure(files) {
  const root = mkdtempSync(join(tmpdir(), 'jotai-scale-'))
  writeFileSync(join(root, 'package.json'), '{ "private": true }')
  for (const [name, text] of files) writeFileSync(join(root, `${name}.js`), text)
  try {
    return JSON.parse(
      execFileSync(process.execPath, [fileURLToPath(import.meta.url), '--lint', root], { encoding: 'utf8' }),
    )
  } finally {
    rmSync(root, { recursive: true })
  }
}

if (process.argv[2] === '--lint') console.log(JSON.stringify(await lintHere(process.argv[3])))
else {
  const sizes = [process.argv[2] ?? 2000, process.argv[3] ?? 20_000].map(Number)
  if (!sizes.every((size) => size >= 100 && size % 100 === 0)) throw new Error('Sizes must be multiples of 100.')
  for (const [title, generate] of Object.entries(SHAPES)) {
    const [small, large] = sizes.map((size) => measure(generate(size)))
    const growth = (key, unit) =>
      `${small[key].toFixed(0)} to ${large[key].toFixed(0)} ${unit} (${(large[key] / small[key]).toFixed(1)}x)`
    console.log(`${title}, ${sizes.join(' to ')} files: ${growth('seconds', 's CPU')}, ${growth('megabytes', 'MB')}`)
  }
}
