import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { brotliDecompressSync } from 'node:zlib'
import { format } from 'prettier'
import { expect, test } from 'vitest'
import { linksIn } from '../../scripts/sync-skills.js'
import { createProject, writeFiles } from '../support/project.js'
import { installPackage, packagedSkills, ROOT } from './pack.js'
import { readFiles } from './tasks.js'

const SKILL = '.agents/skills/demo'
const RECORD = `${SKILL}/.jotai-lint.json`
const FIRST = { 'demo/SKILL.md': 'One\n', 'demo/references/a.md': 'A\n', 'demo/references/old/b.md': 'B\n' }
const SECOND = { 'demo/SKILL.md': 'Two\n', 'demo/references/a.md': 'A2\n', 'demo/references/c.md': 'C\n' }

/** Runs the installer of a release that ships these skills. */
async function install(skills, cwd, dryRun = false) {
  const release = createProject({ 'package.json': { type: 'module' } })
  writeFiles(join(release, 'skills'), skills)
  // The installer, its writer, and the bundler's helpers that they may import.
  const modules = ['dist/cli/agents', 'dist/cli/system/replace-file.js', 'dist/_virtual']
  for (const path of modules.filter((each) => existsSync(join(ROOT, each)))) {
    cpSync(join(ROOT, path), join(release, path), { recursive: true })
  }
  return (await import(join(release, 'dist/cli/agents/skills.js'))).installAgentSkills({ cwd, dryRun })
}

async function installed(skills = FIRST) {
  const cwd = createProject({})
  await install(skills, cwd)
  return cwd
}

const withoutRecords = (files) =>
  Object.fromEntries(Object.entries(files).filter(([path]) => !path.endsWith('.jotai-lint.json')))
const skillsIn = (cwd, folder = '.agents') => withoutRecords(readFiles(join(cwd, folder, 'skills')))

test('jotai-lint init --agents installs the packaged skills in both folders', () => {
  const cwd = createProject({})
  const bin = join(installPackage(cwd), 'dist/cli/bin.js')
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, 'init', '--agents'], { cwd, encoding: 'utf8' })
  expect(status, stderr).toBe(0)
  expect(stdout).toMatch(/Added \d+ files in \.claude\/skills\/jotai-write/)
  for (const folder of ['.agents', '.claude']) expect(skillsIn(cwd, folder)).toEqual(packagedSkills())
})

test('a dry run writes nothing, and a second run changes nothing', async () => {
  const cwd = createProject({})
  expect(await install(FIRST, cwd, true)).toContain(`Would add 3 files in ${SKILL}.`)
  expect(readdirSync(cwd)).toEqual(['package.json'])
  expect(await install(FIRST, cwd)).toContain(`Added 3 files in ${SKILL}.`)
  const before = readFiles(cwd)
  expect(await install(FIRST, cwd)).toEqual([expect.stringContaining('up to date')])
  expect(await install(SECOND, cwd, true)).toContain(`Would remove 1 file in ${SKILL}.`)
  expect(readFiles(cwd)).toEqual(before)
})

test('a later release updates, adds and removes, even after git converted line endings', async () => {
  const cwd = await installed()
  writeFiles(cwd, { [`${SKILL}/SKILL.md`]: 'One\r\n' })
  const lines = await install(SECOND, cwd)
  expect(lines.slice(0, 3)).toEqual(
    ['Added 1 file', 'Updated 2 files', 'Removed 1 file'].map((change) => `${change} in ${SKILL}.`),
  )
  expect([skillsIn(cwd), skillsIn(cwd, '.claude')]).toEqual([SECOND, SECOND])
  expect(existsSync(join(cwd, SKILL, 'references/old'))).toBe(false)
})

test.for(['SKILL.md', 'references/a.md', 'references/old/b.md', 'references/c.md'])(
  "a skill whose %s is the user's outlasts every release whole",
  async (file) => {
    const cwd = await installed()
    writeFiles(join(cwd, SKILL), { [file]: 'Mine' })
    const before = readFiles(join(cwd, SKILL))
    const lines = await install(SECOND, cwd)
    expect(lines).toContainEqual(expect.stringContaining(`Kept ${SKILL} whole, as you changed ${file}.`))
    expect(readFiles(join(cwd, SKILL))).toEqual(before)
    expect(skillsIn(cwd, '.claude')).toEqual(SECOND)
  },
)

test('a skill that a release drops is removed, unless it was edited', async () => {
  const cwd = await installed()
  writeFiles(join(cwd, SKILL), { 'SKILL.md': 'Mine' })
  await install({ 'next/SKILL.md': 'Next' }, cwd)
  expect(skillsIn(cwd)).toEqual({ ...FIRST, 'demo/SKILL.md': 'Mine', 'next/SKILL.md': 'Next' })
  expect(readdirSync(join(cwd, '.claude/skills'))).toEqual(['next'])
})

test("a user's own files and skills stay, and hold no upgrade back", async () => {
  const cwd = await installed()
  const mine = { 'demo/notes.md': 'Mine', 'other/SKILL.md': 'Mine' }
  writeFiles(join(cwd, '.agents/skills'), mine)
  await install(SECOND, cwd)
  expect(skillsIn(cwd)).toEqual({ ...SECOND, ...mine })
})

test('undoing an edit, or deleting the file, gets the packaged skill', async () => {
  const cwd = await installed()
  writeFiles(join(cwd, SKILL), { 'SKILL.md': 'Mine', 'references/a.md': 'Mine' })
  await install(SECOND, cwd)
  writeFiles(join(cwd, SKILL), { 'SKILL.md': 'One\n' })
  rmSync(join(cwd, SKILL, 'references/a.md'))
  await install(SECOND, cwd)
  expect(skillsIn(cwd)).toEqual(SECOND)
})

test('an upgrade that was cut short is finished by the next run', async () => {
  const cwd = await installed()
  writeFiles(join(cwd, SKILL), { 'SKILL.md': SECOND['demo/SKILL.md'] })
  await install(SECOND, cwd)
  expect(skillsIn(cwd)).toEqual(SECOND)
})

test('with no record, a skill that differs is kept', async () => {
  const cwd = createProject({ [`${SKILL}/SKILL.md`]: 'Mine' })
  await install(FIRST, cwd)
  expect(readFiles(join(cwd, SKILL))).toEqual({ 'SKILL.md': 'Mine' })
})

/** `{ path: text }` of .agents/skills after `init --agents` of a build that recorded no fingerprints. */
const EARLY = ['skills-0.1.0', 'skills-0.1.0-digest']
const storedBy = (build) =>
  JSON.parse(brotliDecompressSync(readFileSync(join(import.meta.dirname, `fixtures/${build}.json.br`))))

/** As far from our own style as Prettier goes. */
const STYLE = { printWidth: 50, proseWrap: 'always', useTabs: true, arrowParens: 'avoid', quoteProps: 'consistent' }
const formatted = new Map()
async function withPrettier(files) {
  for (const [filepath, text] of Object.entries(files)) {
    if (!formatted.has(text)) formatted.set(text, await format(text, { ...STYLE, filepath }))
  }
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [path, formatted.get(text)]))
}

test('formatted skills stay formatted, and the next release updates them unless one was edited too', async () => {
  const packaged = packagedSkills()
  const cwd = await installed(packaged)
  const before = await withPrettier(readFiles(cwd))
  expect(before['.agents/skills/jotai-write/references/core.md']).toContain('from "jotai";')
  writeFiles(cwd, before)
  expect(await install(packaged, cwd)).toEqual([expect.stringContaining('up to date')])
  expect(readFiles(cwd)).toEqual(before)

  const page = '.agents/skills/jotai-write/references/core.md'
  writeFiles(cwd, { [page]: before[page].replace(' = ', ' != ') })
  const next = Object.fromEntries(Object.entries(packaged).map(([path, text]) => [path, `${text}More\n`]))
  const kept = (await install(next, cwd)).filter((line) => line.startsWith('Kept'))
  expect(kept).toEqual([
    expect.stringContaining('.agents/skills/jotai-write whole, as you changed references/core.md.'),
  ])
  expect(skillsIn(cwd, '.claude')).toEqual(next)
})

test('a release that changes only punctuation still updates the file', async () => {
  const cwd = await installed({ 'demo/SKILL.md': 'refresh\n' })
  await install({ 'demo/SKILL.md': 'refresh()\n' }, cwd)
  expect(skillsIn(cwd)).toEqual({ 'demo/SKILL.md': 'refresh()\n' })
})

test.for(EARLY)('%s upgrades whole after a formatter has been over it', async (build) => {
  const cwd = createProject({})
  writeFiles(join(cwd, '.agents/skills'), await withPrettier(storedBy(build)))
  await install(SECOND, cwd)
  expect(readFiles(join(cwd, '.agents'))).toEqual(readFiles(join(cwd, '.claude')))
})

test.for(EARLY)('%s upgrades whole, and a skill that was edited keeps every page', async (build) => {
  const stored = storedBy(build)
  const cwd = createProject({})
  for (const folder of ['.agents', '.claude']) writeFiles(join(cwd, folder, 'skills'), stored)
  const edited = join(cwd, '.agents/skills/jotai-review')
  const text = `${stored['jotai-review/SKILL.md']}\nAlso check our own rules.\n`
  writeFiles(edited, { 'SKILL.md': text })
  const before = readFiles(edited)

  const packaged = packagedSkills()
  await install(packaged, cwd)
  expect(skillsIn(cwd, '.claude')).toEqual(packaged)
  expect(readFiles(edited)).toEqual(before)
  expect(Object.keys(before)).toEqual(expect.arrayContaining(linksIn(text, 'SKILL.md')))
  rmSync(edited, { recursive: true })
  await install(packaged, cwd)
  expect(readFiles(join(cwd, '.agents'))).toEqual(readFiles(join(cwd, '.claude')))
})

test('one skills folder that links to the other is written once', async () => {
  const cwd = createProject({ '.agents/skills/other/SKILL.md': 'Mine', '.claude/settings.json': {} })
  symlinkSync(join(cwd, '.agents/skills'), join(cwd, '.claude/skills'), 'junction')
  expect(await install(FIRST, cwd)).toEqual([`Added 3 files in ${SKILL}.`])
})

test('nothing is written through a link in or to a skill', async () => {
  const cwd = createProject({ 'elsewhere/SKILL.md': 'Mine' })
  for (const folder of [SKILL, '.claude/skills']) mkdirSync(join(cwd, folder), { recursive: true })
  symlinkSync(join(cwd, 'elsewhere'), join(cwd, SKILL, 'references'), 'junction')
  symlinkSync(join(cwd, 'elsewhere'), join(cwd, '.claude/skills/demo'), 'junction')
  expect(await install(FIRST, cwd)).toContain('Left .claude/skills/demo alone: it is a link.')
  expect(readFiles(join(cwd, 'elsewhere'))).toEqual({ 'SKILL.md': 'Mine' })
})

test('a record cannot name a file outside its skill', async () => {
  const cwd = await installed()
  const { files } = JSON.parse(readFileSync(join(cwd, RECORD), 'utf8'))
  writeFiles(cwd, { 'notes.md': 'One\n', [RECORD]: { format: 1, files: { '../../../notes.md': files['SKILL.md'] } } })
  await install(FIRST, cwd)
  expect(readFileSync(join(cwd, 'notes.md'), 'utf8')).toBe('One\n')
})

test.for([
  [{ '.claude/skills/demo/.jotai-lint.json': '<<<<<<<' }, '.claude/skills/demo/.jotai-lint.json is damaged'],
  [{ '.claude/skills/demo/.jotai-lint.json': 'null' }, 'is damaged'],
  [{ '.claude/skills/demo/.jotai-lint.json': { format: 2 } }, 'installed by a newer eslint-plugin-jotai'],
  [{ '.claude/skills/demo': 'A file' }, '.claude/skills/demo is not a folder'],
  [{ '.claude': 'A file' }, /Could not install the skills: .*\.claude/],
])('with %j it fails before it writes', async ([files, message]) => {
  const cwd = createProject(files)
  await expect(install(FIRST, cwd)).rejects.toThrow(message)
  expect(existsSync(join(cwd, '.agents'))).toBe(false)
})

test('a package without skills says so', async () => {
  await expect(install({}, createProject({}))).rejects.toThrow('No skills found')
})
