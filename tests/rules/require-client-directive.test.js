import { expect, it } from 'vitest'
import { cases, checkRule } from '../support/cases.js'

const RULE = 'require-client-directive'

const next = (files) => ({
  'package.json': { private: true, dependencies: { next: '^16.0.0', jotai: '^3.0.2' } },
  'state.ts': '+export const cartAtom = atom(0)\nexport const useCart = () => useAtomValue(cartAtom)',
  ...files,
})
const cart = (mark = '') => `import { useCart } from './state'\nexport const Cart = () => <b>{useCart()}</b>${mark}`
const page = (from, name = 'Cart') => `import { ${name} } from '${from}'\nexport default () => <${name} />`

cases(RULE, {
  'the component that calls the custom hook, and not the hook': next({
    'Cart.tsx': cart(' // ! suggest'),
    'app/page.tsx': page('../Cart'),
  }),
  'only the first hook of a file': next({
    'app/layout.tsx': `+import { cartAtom } from '../state'
      export default function Layout({ children }) {
        useHydrateAtoms([[cartAtom, 1]]) // ! suggest
        return <p>{useAtomValue(cartAtom)}{children}</p>
      }`,
  }),
  'through a barrel and another Server Component': next({
    'Cart.tsx': cart(' // !'),
    'parts.ts': "export * from './Cart'",
    'Header.tsx': "import { Cart } from './parts'\nexport const Header = async () => <Cart />",
    'app/page.tsx': page('../Header', 'Header'),
  }),
  'as the child of a client component': next({
    'Cart.tsx': cart(' // !'),
    'Shell.tsx': "'use client'\nexport const Shell = ({ children }) => children",
    'app/page.tsx': `import { Cart } from '../Cart'\nimport { Shell } from '../Shell'
      export default () => <Shell><Cart /></Shell>`,
  }),
  'an async page cannot take the directive': next({
    'app/page.tsx': `import { useCart } from '../state'
      export default async function Page() { return <p>{useCart()}</p> } // ! move none`,
  }),
  'nor can one with metadata': next({
    'app/page.tsx': `import { useCart } from '../state'
      export const metadata = {}
      export default function Page() { return <p>{useCart()}</p> } // ! move none`,
  }),
  'behind a client barrel': next({
    'Cart.tsx': cart(),
    'parts.ts': "'use client'\nexport { Cart } from './Cart'",
    'app/page.tsx': page('../parts'),
  }),
  'in a file that a page imports only for something else': next({
    'Cart.tsx': `${cart()}\nexport const Title = () => <h1 />`,
    'app/page.tsx': page('../Cart', 'Title'),
    'app/a/page.tsx': `'use client'\n${page('../../Cart')}`,
  }),
  'the Pages Router has no Server Components': next({ 'Cart.tsx': cart(), 'pages/index.tsx': page('../Cart') }),
  'a folder called app in an app with no Next.js': {
    'app/page.tsx': '+const a = atom(0)\nexport default () => <p>{useAtomValue(a)}</p>',
  },
})

it('names the hook and the component', () => {
  const [message] = checkRule(RULE, next({ 'Cart.tsx': cart(' // !'), 'app/page.tsx': page('../Cart') }))
  expect(message).toContain('`useCart` throws here, because Cart runs as a Server Component')
})
