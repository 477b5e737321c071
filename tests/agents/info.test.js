import { join } from 'node:path'
import { expect, test } from 'vitest'
import { expectRefusal, run } from '../cli/support.js'
import { createProject } from '../support/project.js'

const WORKSPACE = {
  'package.json': { private: true },
  'pnpm-workspace.yaml': 'packages: [apps/*]\ncatalog:\n  jotai: ^2.20.0\n',
  'apps/api/package.json': { dependencies: { express: '5' } },
  'apps/phone/package.json': { dependencies: { jotai: 'catalog:', react: '18.3.1', 'react-native': '0.76.0' } },
  'apps/state/package.json': { exports: './index.js', peerDependencies: { jotai: '>=2' } },
  'apps/web/package.json': { dependencies: { jotai: '^3.0.0', 'jotai-family': '1.1.0', next: '16', react: '19.2.0' } },
  'apps/web/node_modules/jotai/package.json': { version: '3.0.2' },
  'apps/web/next.config.js': 'export default { reactCompiler: true }',
  'apps/web/app/layout.tsx': 'export default ({ children }) => children',
}

const sectionsIn = (cwd) => run(cwd, 'info').stdout.trim().split('\n\n')

test('at the root of a workspace it describes each package that depends on Jotai', () => {
  expect(sectionsIn(createProject(WORKSPACE))).toEqual([
    expect.stringMatching(/^apps\/phone\/package\.json\n +Jotai +\^2\.20\.0\n +React +18\.3\.1\n.*React Native/),
    expect.stringMatching(/^apps\/state\/package\.json\n[^]*a library/),
    expect.stringMatching(
      /^apps\/web\/package\.json\n +Jotai +3\.0\.2\n.*React Compiler\n.*on a server[^]*jotai-family 1\.1\.0$/,
    ),
  ])
})

test('inside a package it describes that one', () => {
  const sections = sectionsIn(join(createProject(WORKSPACE), 'apps/web/app'))
  expect(sections).toEqual([expect.stringMatching(/^\.\.\/package\.json\n +Jotai +3\.0\.2\n/)])
})

test('a React app that has no Jotai yet is described', () => {
  const cwd = createProject({
    'package.json': { dependencies: { react: '18.3.1', recoil: '0.7.7' } },
    'main.jsx': `import { createRoot } from 'react-dom/client'\ncreateRoot(document.body).render(<p />)`,
  })
  expect(sectionsIn(cwd)).toEqual([expect.stringMatching(/Jotai +none\n +React +18\.3\.1\n.*in the browser/)])
})

test('it counts the files of each package that still import Recoil', () => {
  const manifest = { dependencies: { jotai: '3', recoil: '0.7.7' } }
  const cwd = createProject({
    'package.json': { workspaces: ['done', 'half'] },
    'done/package.json': { name: 'done', ...manifest },
    'done/a.ts': "// import { atom } from 'recoil'\nimport { atom } from 'jotai'",
    'half/package.json': { name: 'half', ...manifest },
    'half/a.ts': "import { atom } from 'recoil'\nimport type { RecoilState } from 'recoil'",
    'half/b.test.js': "const { atom } = require('recoil')",
  })
  expect(sectionsIn(cwd)).toEqual([
    expect.stringMatching(/Recoil +imported by no file, but still a dependency$/),
    expect.stringMatching(/Recoil +still imported by 2 files$/),
  ])
})

test('anything else is refused', () => {
  const cwd = createProject({ 'package.json': {} })
  expectRefusal(run(cwd, 'info'), /No package\.json here depends on Jotai or React/)
  expectRefusal(run(cwd, 'info', 'src'), /info takes no path/)
})
