import { createStore } from 'jotai'
import { onTestFinished } from 'vitest'
import { replacing } from './observe.js'

function mount(...atoms) {
  const store = createStore()
  for (const each of atoms) onTestFinished(store.sub(each, () => {}))
  return store
}

const settings = {
  file: 'settings.ts',
  claim: 'shows two values, and reloads both as the last one written',
  async observe({ load }) {
    const { themeAtom, keymapAtom } = await load()
    const store = mount(themeAtom, keymapAtom)
    store.set(themeAtom, 'dark')
    store.set(keymapAtom, 'emacs')
    const values = (from) => [from.get(themeAtom), from.get(keymapAtom)]
    return { now: values(store), reloaded: values(mount(themeAtom, keymapAtom)) }
  },
  harm: { now: ['dark', 'emacs'], reloaded: ['emacs', 'emacs'] },
  healthy: { now: ['dark', 'emacs'], reloaded: ['dark', 'emacs'] },
}

export default [
  settings,
  {
    ...settings,
    claim: `${settings.claim}, in a family with one key`,
    spoil: replacing(
      ["atomWithStorage('", "family('"],
      [
        'export const themeAtom',
        `import { atomFamily } from 'jotai-family'
      const family = atomFamily((_name: string) => atomWithStorage('mode', ''))
      export const themeAtom`,
      ],
      [", 'light'", ''],
      [", 'vim'", ''],
    ),
  },
  {
    file: 'location.ts',
    claim: 'erases what the other atom wrote',
    async observe({ load }) {
      const { locationAtom, pageLocationAtom = locationAtom, filterLocationAtom = locationAtom } = await load()
      const store = mount(pageLocationAtom, filterLocationAtom)
      const add = (name, value) => (previous) => ({
        ...previous,
        searchParams: new URLSearchParams([...previous.searchParams, [name, value]]),
      })
      store.set(pageLocationAtom, add('page', '2'))
      store.set(filterLocationAtom, add('filter', 'new'))
      return location.search
    },
    harm: '?filter=new',
    healthy: '?page=2&filter=new',
  },
  ...[
    ['atomWithHash', 'hash'],
    ['atomWithSearchParams', 'search'],
  ].map(([creator, part]) => ({
    file: 'settings.ts',
    claim: `overwrites the other atom's value in the ${part}`,
    right: null,
    spoil: replacing(['atomWithStorage', creator], ['jotai/utils', 'jotai-location'], ["'keymap'", "'theme'"]),
    async observe({ load }) {
      const { themeAtom, keymapAtom } = await load()
      const store = mount(themeAtom, keymapAtom)
      store.set(themeAtom, 'dark')
      store.set(keymapAtom, 'emacs')
      return location[part].match(/dark|emacs/g)
    },
    harm: ['emacs'],
  })),
]
