import { expect, it } from 'vitest'
import { cases, checkRule } from '../support/cases.js'
import { afterSuggestions, lines } from '../support/suggestions.js'

const RULE = 'no-hydration-mismatch'

const STATE = `+export const themeAtom = atomWithStorage('theme', 'light', undefined, { getOnInit: true })
  export const isDarkAtom = atom((get) => get(themeAtom) === 'dark')
  export const useTheme = () => useAtom(themeAtom)`
const next = (page, files) => ({
  'package.json': { private: true, dependencies: { next: '^16.0.0', jotai: '^3.0.2' } },
  'state.ts': STATE,
  'app/page.tsx': `+import { isDarkAtom, themeAtom, useTheme } from '../state'\n${page}`,
  ...files,
})
const showing = (tree, mark = '', before = '') =>
  next(`${before}
    export default function Page() {
      const [theme, setTheme] = useTheme()${mark}
      const [isMounted, setMounted] = useState(false)
      useEffect(() => setMounted(true), [])
      ${tree}
    }`)
const SHOWN = 'export default () => <p>{useAtomValue(themeAtom)}</p>'

cases(RULE, {
  'as text': showing('return <p>{theme}</p>', ' // !'),
  'in an attribute, through a variable': showing('const name = `is-${theme}`; return <p className={name} />', ' // !'),
  'only the member of a family whose parameter comes from the browser': next(`
    const labelOf = atomFamily((text) => atom(text))
    const widthOf = atomFamily((scale) => atom(scale * window.innerWidth))
    export default function Page() {
      const fixed = useAtomValue(labelOf('home'))
      const hash = useAtomValue(labelOf(window.location.hash)) // ! window
      const width = useAtomValue(widthOf(2)) // ! window
      return <p>{fixed}{hash}{width}</p>
    }`),
  'in a condition': showing("if (theme === 'dark') return null; return <p />", ' // !'),
  'in a prop that the child shows': showing(
    'return <Label text={theme} />',
    ' // !',
    'const Label = ({ text }) => <i>{text}</i>',
  ),
  'in a prop that it does not': showing(
    'return <Label text={theme} />',
    '',
    'const Label = ({ text }) => <i onClick={() => alert(text)} />',
  ),
  'only the setter, or only in a handler': showing('return <p onClick={() => setTheme(theme)} onBlur={setTheme} />'),
  'behind an early return until it has mounted': showing('if (!isMounted) return null; return <p>{theme}</p>'),
  'behind a condition until it has mounted': showing("return <p>{isMounted && theme}{isMounted ? theme : ''}</p>"),
  "behind a package's hook": showing(
    'if (!useIsClient()) return null; return <p>{theme}</p>',
    '',
    "import { useIsClient } from 'hooks'",
  ),
  "behind a package's hook, inside the markup": showing(
    'const isClient = useIsClient(); return <p>{isClient && theme}</p>',
    '',
    "import { useIsClient } from 'hooks'",
  ),
  'where the warning is turned off': showing('return <p suppressHydrationWarning>{theme}</p>'),
  'through a derived atom': next('export default () => <p hidden={useAtomValue(isDarkAtom)} /> // !'),
  'first values from the browser, and one that waits for the mount': next(`
    const width = () => (typeof window === 'undefined' ? 0 : window.innerWidth)
    const widthAtom = atom(width()), isBrowserAtom = atom(typeof window !== 'undefined'), lateAtom = atom(0)
    lateAtom.onMount = (set) => set(window.innerWidth)
    const savedAtom = atomWithStorage('saved', 0, createJSONStorage(() => localStorage))
    export default function Page() {
      const a = useAtomValue(widthAtom) // ! window
      const b = useAtomValue(isBrowserAtom) // ! window
      return <p>{a}{b && 'browser'}{useAtomValue(lateAtom)}{useAtomValue(savedAtom)}</p>
    }`),
  'atoms of the URL': next(`import { atomWithHash, atomWithLocation } from 'jotai-location'
    const tabAtom = atomWithHash('tab', 1), placeAtom = atomWithLocation({ preloaded: { pathname: '/' } })
    export default function Page() {
      const tab = useAtomValue(tabAtom) // ! url
      return <p>{tab}{useAtomValue(placeAtom).pathname}</p>
    }`),
  'a component that opens on a click': next(`const Panel = () => <p>{useAtomValue(themeAtom)}</p>
    export default function Page() { const [isOpen] = useState(false); return isOpen && <Panel /> }`),
  'under a layout that waits for the mount': next(SHOWN, {
    'app/layout.tsx': `+export default function Layout({ children }) {
      const [isReady, setReady] = useState(false)
      useEffect(() => setReady(true), [])
      return isReady ? children : null
    }`,
  }),
  'a static export is hydrated too': next(`${SHOWN} // !`, { 'next.config.js': "export default { output: 'export' }" }),
  'no server': `const a = atomWithStorage('a', 0, undefined, { getOnInit: true })
    const App = () => <p>{useAtomValue(a)}</p>
    createRoot(document.body).render(<App />)`,
})

const own = (mark, body = '', before = '', initial = "'light'") => ({
  'package.json': { private: true, dependencies: { next: '^16.0.0', jotai: '^3.0.2' } },
  'app/page.tsx': `+const themeAtom = atomWithStorage('theme', ${initial}, undefined, { getOnInit: true })
    ${before}
    export default function Page() {
      const [theme, setTheme] = useAtom(themeAtom) // ! ${mark}
      ${body}
      return <p onClick={() => setTheme('dark')}>{theme}</p>
    }`,
})

cases(RULE, {
  'getOnInit can go where the value is only shown, and set by a handler': own(
    'suggest',
    'const [, setReady] = useState(false); useEffect(() => setReady(true), [])',
  ),
  'not from another file': showing('return <p>{theme}</p>', ' // ! none'),
  'not where an effect would act on the default': own(
    'none',
    'const name = `${theme}`; useEffect(() => save(name), [name])',
  ),
  "not where a custom hook's effect would": own(
    'none',
    'useSaved(theme)',
    'const useSaved = (value) => useEffect(() => save(value), [])',
  ),
  'not where a state would start from it': own('none', 'useState(theme)'),
  'not where a store reads it': own('none', '', 'export const header = () => getDefaultStore().get(themeAtom)'),
  'not where a component writes it unmounted': own(
    'none',
    '',
    "export function Add() { const set = useSetAtom(themeAtom); return <a onClick={() => set((old) => old + '!')} /> }",
  ),
  'not where the atom escapes': own('none', '', "import { register } from 'plugins'\nregister(themeAtom)"),
  'not where the default comes from the browser too': own('none', '', '', 'window.name'),
})

it.for([
  ['undefined, { getOnInit: true }', ''],
  ['createJSONStorage(() => sessionStorage), { getOnInit: true }', ', createJSONStorage(() => sessionStorage)'],
])('drops getOnInit from %s', ([before, after]) => {
  const page = (rest, mark = '') =>
    lines(
      "import { useAtomValue } from 'jotai'",
      "import { atomWithStorage, createJSONStorage } from 'jotai/utils'",
      `const themeAtom = atomWithStorage('theme', 'light'${rest})`,
      SHOWN + mark,
    )
  const files = { ...own(), 'app/page.tsx': page(`, ${before}`, ' // !') }
  expect(afterSuggestions(RULE, files, 'app/page.tsx')).toEqual([page(after)])
})

it('names the atom that has the option, and not one that derives from it', () => {
  const [message] = checkRule(RULE, next('export default () => <p>{String(useAtomValue(isDarkAtom))}</p> // !'))
  expect(message).toContain('default of `themeAtom`')
})
