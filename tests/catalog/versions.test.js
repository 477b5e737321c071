// Holds the version data to real releases. JOTAI_RELEASES can name a folder of further ones, each unpacked in its own.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import semver from 'semver'
import { globSync } from 'tinyglobby'
import { describe, expect, it } from 'vitest'
import { DECLARATION_FOLDERS, ENTRY_POINTS, SEALED } from '../../dist/catalog/versions/entry-points.js'
import { IMAGINED } from '../../dist/catalog/versions/exports.js'
import { LAST_RELEASES } from '../../dist/catalog/versions/life.js'
import * as options from '../../dist/catalog/versions/options.js'
import { folderOf, manifestOf, readDeclarations } from './packages.js'

const more = process.env.JOTAI_RELEASES
const releases = [
  ...['jotai1-8', 'jotai1', 'jotai2-5', 'jotai', 'jotai3'].map(folderOf),
  ...(more ? readdirSync(more).map((name) => join(more, name)) : []),
].map((folder) => ({ folder, ...manifestOf(folder) }))

it('has the last release of each major version to check', () => {
  expect(releases.map(({ version }) => version)).toEqual(expect.arrayContaining([...LAST_RELEASES]))
})

it('calls no real export imagined', () => {
  const real = Object.values(ENTRY_POINTS).flatMap(({ exports }) => Object.keys(exports ?? {}))
  expect(real.filter((name) => name in IMAGINED)).toEqual([])
})

describe.each(releases)('Jotai $version', ({ folder, version, exports: exportsMap }) => {
  const reached = (release) => !!release && semver.gte(version, release)
  const exists = ({ added = '1.0.0', removed }) => reached(added) && !reached(removed)
  const root = reached(SEALED) ? join(folder, 'dist') : folder
  const fileOf = (specifier, extension) => join(root, (specifier.slice('jotai/'.length) || 'index') + extension)
  const textOf = (pattern) =>
    globSync(pattern, { cwd: root, absolute: true })
      .map((file) => readFileSync(file, 'utf8'))
      .join('\n')
  // The one is just a file, which no `exports` map ever named.
  const entries = Object.entries(ENTRY_POINTS).filter(
    ([specifier, life]) => specifier !== 'jotai/index' && exists(life),
  )

  it('has exactly the listed entry points', () => {
    const real = reached(SEALED)
      ? Object.keys(exportsMap)
          .filter((path) => path !== './package.json')
          .map((path) => `jotai${path.slice(1)}`)
      : globSync('**/*.js', { cwd: root, ignore: ['{esm,umd,system,node_modules}/**', '**/*.*.js'] }).map((file) =>
          `jotai/${file.slice(0, -3)}`.replace('/index', ''),
        )
    expect(entries.map(([specifier]) => specifier).sort()).toEqual(real.sort())
  })

  it('has exactly the listed exports, and deprecates the same ones', () => {
    const read = readDeclarations(
      entries.map(([specifier]) => fileOf(specifier, '.d.ts')).filter((file) => existsSync(file)),
      {
        noLib: true,
        lib: undefined,
        paths: { jotai: [fileOf('jotai', '.d.ts')], 'jotai/*': [fileOf('jotai/*', '.d.ts')] },
      },
    )
    const line = (name, isType, isDeprecated) => `${name}${isType ? ' type' : ''}${isDeprecated ? ' deprecated' : ''}`
    for (const [specifier, entry] of entries.filter(([, { exports }]) => exports)) {
      const listed = Object.entries(entry.exports).filter(([, life]) => exists(life))
      expect(listed.map(([name, life]) => line(name, life.isType, reached(life.deprecated))).sort(), specifier).toEqual(
        [...read(fileOf(specifier, '.d.ts'))].map(([name, real]) => line(name, real.isType, real.isDeprecated)).sort(),
      )
    }
  })

  it('warns in exactly the entry points listed as deprecated', () => {
    for (const [specifier, { deprecated }] of entries.filter(([, { successor }]) => successor)) {
      const warns = /\[DEPRECATED\]:? (use `jotai-|jotai\/babel)/.test(readFileSync(fileOf(specifier, '.js'), 'utf8'))
      expect(warns, specifier).toBe(reached(deprecated))
    }
  })

  it('has none of the folders of declarations that are listed as removed', () => {
    for (const [path, { removed }] of Object.entries(DECLARATION_FOLDERS)) {
      if (reached(removed)) expect(existsSync(join(folder, path.slice('jotai/'.length))), path).toBe(false)
    }
    expect('./*' in exportsMap && reached(SEALED)).toBe(false)
  })

  it.runIf(reached('2.0.0'))('declares exactly the listed options, and warns of the same ones', () => {
    const code = textOf(['react.js', 'vanilla.js', 'vanilla/internals.js'])
    for (const [listed, file] of [
      [options.READ_OPTIONS, 'vanilla/atom.d.ts'],
      [options.HOOK_OPTIONS, 'react/useAtomValue.d.ts'],
      [options.PROVIDER_PROPS, 'react/Provider.d.ts'],
      [options.STORAGE_OPTIONS, 'vanilla/utils/atomWithStorage.d.ts'],
      [{ scope: options.SCOPE_ARGUMENT }, 'react/useAtom.d.ts'],
    ]) {
      for (const [name, life] of Object.entries(listed)) {
        expect(new RegExp(`\\b${name}\\??:`).test(textOf(file)), name).toBe(exists(life))
        expect(code.includes(`[DEPRECATED] ${name} `), name).toBe(exists(life) && reached(life.deprecated))
      }
    }
  })

  it.runIf(semver.satisfies(version, '^1.6.0'))(
    'still declares the props and the argument that Jotai 2 dropped',
    () => {
      for (const name of Object.keys(options.PROVIDER_PROPS))
        expect(textOf('core/Provider.d.ts')).toContain(`${name}?:`)
      expect(textOf('core/useAtom.d.ts')).toContain('scope?:')
    },
  )
})
