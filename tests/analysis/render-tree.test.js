import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { suppliers } from '../../dist/analysis/flow/suppliers.js'
import { boundariesAbove } from '../../dist/analysis/react/boundaries.js'
import { serverLoads, serverRuns } from '../../dist/analysis/react/server.js'
import { storesAbove } from '../../dist/analysis/react/stores.js'
import { callsIn } from '../../dist/analysis/syntax/outline.js'
import { createEvaluator } from '../../dist/analysis/values/evaluator.js'
import { beginLint } from '../../dist/project/index.js'
import { parse } from '../../dist/project/parse.js'
import { readSettings } from '../../dist/project/settings.js'
import { createProject } from '../support/project.js'

/** Opens the files of a new project as lints would. Each gives its evaluator and its calls of `probe`. */
function open(files) {
  const root = createProject(files)
  return (file) => {
    const [path, text] = [join(root, file), files[file]]
    const program = parse(path, text)
    const lint = { path, text, getProgram: () => program, cwd: root, settings: readSettings(undefined) }
    const ev = createEvaluator(beginLint(lint), suppliers)
    return { ev, path, probes: callsIn(ev.project.current.program).filter(({ callee }) => callee.name === 'probe') }
  }
}

describe('what is above a component does not depend on earlier questions', () => {
  const MOUNT = "import { createRoot } from 'react-dom/client'\n"
  const answersIn = (text, order) => {
    const { ev, probes } = open({ 'main.tsx': MOUNT + text })('main.tsx')
    const answers = []
    for (const index of order) {
      const { kind, trail } = boundariesAbove(ev).ofCode(probes[index])
      answers[index] = `${kind} ${trail.slice(-3).join(' > ')}`.trim()
    }
    return answers
  }
  const both = (text, expected) => {
    expect(answersIn(text, [0, 1])).toEqual(expected)
    expect(answersIn(text, [1, 0])).toEqual(expected)
  }
  const times = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join('\n')

  it('in a cycle', () => {
    const text = `const Tree = () => <p>{probe()}<Leaf /></p>
      const Leaf = () => <p>{probe()}<Tree /></p>
      createRoot(document.body).render(<Tree />)`
    both(text, ['root Tree', 'root Tree > Leaf'])
  })

  it('at the limit of functions', () => {
    const probed = (index) => (index === 1400 || index === 1600 ? '{probe()}' : '')
    const text = `${times(1601, (index) => `const C${index} = () => <p>${probed(index)}<C${index + 1} /></p>;`)}
      createRoot(document.body).render(<C0 />)`
    both(text, ['root C1398 > C1399 > C1400', 'unproven C1598 > C1599 > C1600'])
  })

  it("at the limit of one function's uses", () => {
    const text = `const Rare = () => probe(), Common = () => probe()
      createRoot(document.body).render([<Rare />, ${times(8001, () => '<Common />,')}])`
    both(text, ['root Rare', 'unproven Common'])
  })

  it('at the limit of wrappers inside wrappers', () => {
    const text = `const W0 = ({ children }) => children
      ${times(20, (index) => `const W${index + 1} = ({ children }) => <W${index}>{children}</W${index}>;`)}
      const Near = () => probe(), Far = () => probe()
      createRoot(document.body).render(<><W10><Near /></W10><W20><Far /></W20></>)`
    both(text, ['root Near', 'unproven Far'])
  })

  it('where wrappers multiply the ways through them', () => {
    const branches = (index) =>
      `a ? <W${index}>{children}</W${index}> : <Fragment><W${index}>{children}</W${index}></Fragment>`
    const text = `import { Fragment } from 'react'
      const W0 = ({ children }) => children
      ${times(11, (index) => `const W${index + 1} = ({ children, a }) => ${branches(index)};`)}
      const Near = () => probe(), Far = () => probe()
      createRoot(document.body).render(<><W3><Near /></W3><W11><Far /></W11></>)`
    both(text, ['root Near', 'unproven Far'])
  })
})

describe('whether a server', () => {
  const NEXT = { 'package.json': { private: true, dependencies: { next: '^16.0.0' } } }
  const LAYOUT = { 'app/layout.tsx': 'export default ({ children }) => children' }

  it('runs a node', () => {
    const { ev, probes } = open({
      ...NEXT,
      ...LAYOUT,
      'app/page.tsx': `import { useEffect, useMemo, useState } from 'react'
        import { Dialog, useFlag } from 'kit'
        probe('yes')
        const Late = () => probe('no'), Maybe = () => probe('unknown'), Hidden = () => probe('unknown')
        const unused = () => probe('no')
        export default function Page() {
          const [isOpen] = useState(false)
          useMemo(() => probe('yes'), [])
          useEffect(() => { probe('no') })
          if (typeof document === 'object') probe('no')
          return <p onClick={() => probe('no')}>{isOpen && <Late />}{useFlag() && <Maybe />}<Dialog><Hidden /></Dialog></p>
        }`,
    })('app/page.tsx')
    expect(probes.map((each) => serverRuns(ev, each))).toEqual(probes.map((each) => each.arguments[0].value))
  })

  it.for([
    ['yes', "import { a } from '../barrel'\nexport default () => a"],
    ['no', "import dynamic from 'next/dynamic'\nexport default dynamic(() => import('../barrel'), { ssr: false })"],
    ['no', "import { a } from '../barrel'\nexport default (props: typeof a) => null"],
    ['unknown', "export default () => <p onClick={() => import('../barrel')} />"],
  ])('loads a module: %s, for %s', ([answer, page]) => {
    const files = { ...NEXT, 'a.ts': 'export const a = 1', 'barrel.ts': "export * from './a'", 'app/page.tsx': page }
    const { ev, path } = open(files)('a.ts')
    expect(serverLoads(ev, path)).toBe(answer)
  })

  it.for([
    ['no', { vite: '*' }, {}],
    ['unknown', { 'some-framework': '*' }, {}],
    ['no', { 'expo-router': '*' }, {}],
    ['yes', { 'expo-router': '*' }, { 'app.json': { expo: { web: { output: 'static' } } } }],
    ['unknown', { next: '*' }, { 'next.config.js': 'export default { output: process.env.OUTPUT }' }],
  ])('renders a route: %s, with %j and %j', ([answer, dependencies, more]) => {
    const files = { 'package.json': { dependencies }, 'app/page.tsx': 'export default () => probe()', ...more }
    const { ev, probes } = open(files)('app/page.tsx')
    expect(serverRuns(ev, probes[0])).toBe(answer)
  })
})

it("does not take Umi's pages to be on the default store, since layouts are above them", () => {
  const files = { 'package.json': { dependencies: { umi: '*' } }, 'src/pages/a.tsx': 'export default () => probe()' }
  const { ev, probes } = open(files)('src/pages/a.tsx')
  expect(storesAbove(ev, probes[0]).map(({ kind }) => kind)).toEqual(['lost'])
})
