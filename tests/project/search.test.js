import { relative } from 'node:path'
import { expect, it } from 'vitest'
import { openProject } from '../../dist/project/index.js'
import { readSettings } from '../../dist/project/settings.js'
import { createProject } from '../support/project.js'

it('leaves a minified bundle out of the project search, but not a long file of ordinary lines', () => {
  const statements = Array.from({ length: 3_000 }, (_, index) => `var a${index}=require("jotai").Provider;`)
  const root = createProject({ 'static/bundle.js': statements.join(''), 'src/long.js': statements.join('\n') })
  const project = openProject('src/long.js', root, readSettings())
  expect(project.filesAbout('provider').map((path) => relative(root, path))).toEqual(['src/long.js'])
})
