// What code that cannot be followed imports may be used in any way. Each case has a sibling that it does not import.
import { cases } from '../support/cases.js'

const ROOT = '+createRoot(document.body).render(<p />)'
// With a manifest, the runs that respell a case keep the names of its exports.
const APP = { 'package.json': { private: true, dependencies: { jotai: '^2.12.0' } }, 'src/main.tsx': ROOT }
const atoms = (mark = '') => `+export const titleAtom = atom('')${mark}`
const DEAD = atoms(' // ! unused')

const importedBy = (file, text) => ({
  ...APP,
  'src/state.ts': `${atoms()}\nexport const deadAtom = atom(0) // ! unused`,
  [`src/${file}`]: text,
})

const loadedBy = (call, more = {}) => ({
  'src/main.tsx': `${ROOT}\nexport const load = (name) => ${call}`,
  'src/panels/clock.ts': atoms(),
  'src/retired/clock.ts': DEAD,
  ...more,
})

const IMPORT = "import { titleAtom as title } from './state'"

cases('no-unused-atom', {
  'an MDX page, whose examples import nothing': importedBy(
    'guide.mdx',
    `${IMPORT}\n\nYou can import it from "anywhere".\n\n\`\`\`ts\nimport { deadAtom } from './state'\n\`\`\`\n`,
  ),
  'an Astro page': importedBy('page.astro', `---\n${IMPORT}\nimport type { deadAtom } from './state'\n---\n<p />`),
  'a Vue component': importedBy('Card.vue', `<script setup>\nimport {\n  titleAtom,\n} from './state'\n</script>`),
  'a Svelte component, through a barrel': {
    ...importedBy('Card.svelte', "<script>import { titleAtom } from './barrel'</script>"),
    'src/barrel.ts': "export * from './state'",
  },
  'a glob': loadedBy("import.meta.glob<object>('./panels/*.ts')", { 'src/panels/old/notes.ts': DEAD }),
  'globs from the root': loadedBy("import.meta.glob(['/src/panels/**/*.{ts,tsx}', '!**/*.test.ts'])"),
  'a glob behind an alias': loadedBy("import.meta.glob('@/panels/*.ts')"),
  'a glob that takes one export': loadedBy("import.meta.glob('./panels/*.ts', { import: 'titleAtom' })", {
    'src/panels/notes.ts': '+export const otherAtom = atom(0) // ! unused',
  }),
  'a glob in an Astro page': loadedBy('0', {
    'src/page.astro': "---\nconst all = import.meta.glob('./panels/*.ts')\n---",
  }),
  'a glob in a test is no part of the app': loadedBy("import.meta.glob('./panels/*.ts')", {
    'src/all.test.ts': "import.meta.glob('./**/*.ts')",
  }),
  'require.context': loadedBy("require.context('./panels', false, /\\.ts$/)", {
    'src/panels/notes.tsx': DEAD,
    'src/panels/old/notes.ts': DEAD,
  }),
  'import.meta.webpackContext': loadedBy("import.meta.webpackContext('.', { regExp: /panels/ })"),
  'a template': loadedBy('import(`./panels/${name}.js`)'),
  'a sum': loadedBy("require('./panels/' + name)"),
})

const READS = `+export const userAtom = atom(async () => 'Ada')
  export const Name = () => <p>{useAtomValue(userAtom)}</p>`

cases('require-suspense', {
  'a page that cannot be read may have the boundary': {
    ...APP,
    'src/Name.tsx': READS,
    'src/page.mdx': "import { Suspense } from 'react'\nimport { Name } from './Name'\n\n<Suspense><Name /></Suspense>",
  },
  'but not one that imports none': {
    ...APP,
    'src/Name.tsx': `${READS} // ! nowhere`,
    'src/page.mdx': "import { Name } from './Name'\n\n<Name />",
  },
})

cases('no-store-get-in-render', {
  'a parent that cannot be read may subscribe': {
    ...APP,
    'src/Count.tsx': `+export const countAtom = atom(0), store = getDefaultStore()
      export const Add = () => <p onClick={() => store.set(countAtom, 1)} />
      export const Count = () => <p>{store.get(countAtom)}</p>
      export const Total = () => <p>{store.get(countAtom)}</p> // !`,
    'src/page.mdx': "import { Count } from './Count'",
  },
})
