import { execSync, spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { skillNames } from '../../scripts/sync-skills.js'
import { createProject } from '../support/project.js'
import { copyClone, installPackage, ROOT, TOOLS } from './pack.js'
import { readFiles } from './tasks.js'

/** Runs an installer with a home of its own and its telemetry off. */
function run(tool, args, cwd = ROOT) {
  const home = createProject({ 'package.json': null })
  const env = { PATH: process.env.PATH, HOME: home, CI: '1', NO_COLOR: '1', DO_NOT_TRACK: '1', DISABLE_TELEMETRY: '1' }
  const bin = join(TOOLS, 'node_modules/.bin', tool)
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args], { cwd, env, encoding: 'utf8' })
  return { status, output: stdout + stderr }
}

test.for(skillNames(ROOT))('skills-ref accepts %s', (name) => {
  const result = run('skills-ref', ['validate', join('skills', name)])
  expect(result).toEqual({ status: 0, output: expect.stringContaining('Valid skill') })
})

test('skills-ref refuses a bad skill', () => {
  const root = createProject({ 'demo/SKILL.md': '---\nname: Other\ndescription: A demo\n---\n' })
  expect(run('skills-ref', ['validate', join(root, 'demo')]).status).toBe(1)
})

test.for([
  ['a git clone', () => copyClone(createProject({ 'package.json': null }))],
  ['the npm package', installPackage],
])('skills add installs every skill whole from %s', ([, prepare]) => {
  const project = createProject({})
  const agents = ['claude-code', 'codex', 'cursor', 'gemini-cli'].flatMap((agent) => ['-a', agent])
  const { status, output } = run('skills', ['add', prepare(project), '--skill', '*', ...agents, '-y'], project)
  expect(status, output).toBe(0)
  for (const folder of ['.agents/skills', '.claude/skills']) {
    expect(readdirSync(join(project, folder))).toEqual(skillNames(ROOT))
    for (const name of skillNames(ROOT)) {
      expect(readFiles(join(project, folder, name))).toEqual(readFiles(join(ROOT, 'skills', name)))
    }
  }
})

test('npm pack ships the skills, the pages and the plugin', () => {
  const cwd = installPackage(createProject({}))
  const [{ files }] = JSON.parse(execSync('npm pack --dry-run --json', { cwd, encoding: 'utf8' }))
  const wanted = ['skills', 'references', '.claude-plugin'].flatMap((folder) =>
    Object.keys(readFiles(join(ROOT, folder))).map((path) => `${folder}/${path}`),
  )
  expect(files.map(({ path }) => path)).toEqual(expect.arrayContaining(wanted))
})
