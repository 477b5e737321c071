// Which copy of the package the VS Code extension starts. The rest of it runs in real-vscode.js.
import { join, relative } from 'node:path'
import { expect, test } from 'vitest'
import { copyFor, usesJotai } from '../../editors/vscode/src/installed.ts'
import { createProject } from '../support/project.js'

const CLI = 'node_modules/eslint-plugin-jotai/dist/cli'

test('the outermost copy that a file can reach serves it', () => {
  const root = createProject({
    'package.json': {},
    'apps/web/package.json': { dependencies: { jotai: '^3.0.0' } },
    [`apps/web/${CLI}/lsp/command.js`]: '',
    [`apps/web/inner/${CLI}/lsp/command.js`]: '',
    [`apps/old/${CLI}/bin.js`]: '',
  })
  const found = (file, folder = '.') => {
    const copy = copyFor(join(root, file), join(root, folder))
    return copy && [relative(root, copy.scope), copy.bin && relative(root, copy.bin)]
  }
  expect(found('apps/web/inner/a.js')).toEqual(['apps/web', `apps/web/${CLI}/bin.js`])
  expect(found('apps/web/src/a.js', 'apps/web/src')).toEqual(['apps/web/src', `apps/web/${CLI}/bin.js`])
  expect(found('apps/old/a.js')).toEqual(['apps/old', undefined])
  expect(found('apps/api/a.js')).toBeUndefined()
  expect(['web', 'api'].map((app) => usesJotai(join(root, 'apps', app, 'src/a.js')))).toEqual([true, false])
})
