import { createRequire } from 'node:module'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { catalog } from '../../dist/catalog/index.js'
import { UNDESCRIBED_REACT } from '../../dist/catalog/react.js'
import { load } from '../stacks/ecosystem/load.js'
import { declarationsOf, folderOf, isLarge, manifestOf, packageOf, readDeclarations, STACK } from './packages.js'

// The registry does not serve these. Their entries come from their repositories.
const UNPUBLISHED = ['@pengoose/jotai', 'jotai-async']

const specifiers = Object.keys(catalog).filter((specifier) => !UNPUBLISHED.includes(packageOf(specifier)))
const isOfJotai = (specifier) => /jotai|bunshi|form-atoms/.test(specifier)

/** Jotai's own entries span its major versions, so each is looked for in all of them. */
const filesOf = (specifier) =>
  (packageOf(specifier) === 'jotai'
    ? ['jotai1', 'jotai', 'jotai3'].map((name) => specifier.replace(/^jotai(\/index$)?/, name))
    : [specifier]
  )
    .map(declarationsOf)
    .filter(Boolean)

const missingFrom = (names, specifier) => Object.keys(catalog[specifier]).filter((name) => !names.includes(name))

describe('Jotai and its ecosystem', () => {
  const listed = specifiers.filter(isOfJotai)
  const packages = [...new Set(listed.map(packageOf))].filter((name) => name !== 'jotai')
  const subpaths = packages.flatMap((name) =>
    Object.keys(manifestOf(folderOf(name)).exports ?? {})
      .filter((path) => /^\.\/[\w/-]+$/.test(path))
      .map((path) => name + path.slice(1)),
  )
  const entries = [...new Set([...listed, ...subpaths])]
  const read = readDeclarations(entries.flatMap(filesOf))
  const exportsOf = (specifier) => filesOf(specifier).flatMap((file) => [...read(file)])

  it.each(listed)('%s has every export that the catalog names', (specifier) => {
    const names = exportsOf(specifier).map(([name]) => name)
    // No release in the stack is old enough for jotai/utils to have this one.
    expect(missingFrom([...names, ...(specifier === 'jotai/utils' ? ['unstable_unwrap'] : [])], specifier)).toEqual([])
  })

  it.each(entries)('%s has no atom creator that the catalog misses', (specifier) => {
    const creators = exportsOf(specifier).filter(([, { createsAtoms }]) => createsAtoms())
    expect(creators.map(([name]) => name).filter((name) => !catalog[specifier]?.[name])).toEqual([])
  })

  it('tells creators and families from other exports', () => {
    const found = (specifier) => exportsOf(specifier).flatMap(([name, it]) => (it.createsAtoms() ? [name] : []))
    expect(found('jotai-immer').sort()).toEqual(['atomWithImmer', 'withImmer'])
    expect(found('jotai-family').sort()).toEqual(['atomFamily', 'atomTree'])
  })

  it('createIsolation returns the members that the catalog names', async () => {
    const { createIsolation } = await load('jotai-scope')
    expect(Object.keys(createIsolation()).sort()).toEqual(
      Object.keys(catalog['jotai-scope'].createIsolation.members).sort(),
    )
  })
})

describe('other packages', () => {
  const others = specifiers.filter((specifier) => !isOfJotai(specifier))
  const require = createRequire(join(STACK, 'index.js'))
  // React 19 dropped these, and the rules also meet older apps.
  const FORMER = { 'react-dom': ['hydrate', 'render'], 'react-router': ['Switch'], 'react-router-dom': ['Switch'] }

  const modulesOf = (name) => others.filter((specifier) => packageOf(specifier) === name)
  const packages = [...new Set(others.map(packageOf))]

  it.each(packages.filter((name) => !isLarge(name)))('%s has every export that the catalog names', (name) => {
    for (const specifier of modulesOf(name)) {
      // `require` gives a CommonJS module's default export itself.
      const module = require(specifier)
      const names = [...Object.keys(module), 'default', ...(FORMER[specifier] ?? [])]
      expect(missingFrom(names, specifier), specifier).toEqual([])
    }
  })

  it.each(Object.keys(UNDESCRIBED_REACT))('%s exports nothing that the catalog has not classified', (specifier) => {
    const exported = Object.keys(require(specifier)).filter((name) => !name.startsWith('__'))
    const undescribed = exported.filter((name) => !catalog[specifier]?.[name])
    expect(undescribed.sort()).toEqual(UNDESCRIBED_REACT[specifier].toSorted())
  })

  for (const name of packages.filter(isLarge)) {
    it(`${name} declares every export that the catalog names`, () => {
      for (const specifier of modulesOf(name)) {
        const file = declarationsOf(specifier)
        expect(missingFrom([...readDeclarations([file])(file).keys()], specifier), specifier).toEqual([])
      }
    })
  }
})
