// Which store a component's hooks get.
import type { TSESTree } from '@typescript-eslint/utils'
import { isCatalogued } from '../../catalog/index.js'
import { refOfStore } from '../atoms/uses/store.js'
import { exportTableOf, importOf } from '../modules/exports.js'
import { isTestFile } from '../modules/test-files.js'
import { mayImportAProvider } from '../prefilter/state-signs.js'
import { bindingOf, referencesToName } from '../syntax/bindings.js'
import { attributeOf, isType, memberAccessOn } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { elementsIn } from '../syntax/outline.js'
import { startOf } from '../syntax/position.js'
import { spanOf } from '../syntax/source.js'
import type { Source, Span } from '../syntax/source.js'
import { importedValues } from '../values/imports.js'
import { onlyOf } from '../values/value.js'
import type { Evaluator, Values } from '../values/value.js'
import { ancestorsFor, atRootOf } from './ancestor-search.js'
import type { End, Meaning } from './ancestor-search.js'
import { filesOfApp, hasUnreadImportOf } from './app.js'
import { providerAt, providersIn, scopeProviderAt } from './providers.js'
import type { Provider, StoreScope } from './providers.js'
import type { Step } from './tree/steps.js'
import { evaluatorQuery } from '../flow/queries.js'

/** Where a hook's store comes from, on one path up the tree. `lost`: the path could not be followed to its end. */
export type StoreAbove =
  | { readonly kind: 'default' | 'lost' | 'unknown' }
  | { readonly kind: 'provider'; readonly provider: Provider }
  /** jotai-scope's `ScopeProvider`, which keeps some atoms apart from the store above it. */
  | { readonly kind: 'scope'; readonly element: TSESTree.JSXElement }

export const isStatePackage = (specifier: string): boolean =>
  specifier.split(/[/@-]/).some((word) => word === 'jotai' || word === 'bunshi')

function judge(ev: Evaluator, step: Step): Meaning {
  switch (step.kind) {
    case 'known':
      return !step.isIsolated && (step.api === 'Provider' || step.api === 'ScopeProvider') ? 'covered' : undefined
    case 'package':
      return isStatePackage(step.from) ? 'unproven' : undefined
    // The nearest Provider decides, so what is above a gap says nothing.
    case 'effect':
    case 'event':
    case 'layouts':
    case 'lost':
    case 'unused':
      return 'nowhere'
    case 'choice':
    case 'module':
      return 'unproven'
    case 'mount':
    case 'frameworkRoot':
      return atRootOf(ev, step.file)
    case 'called':
      return 'ignored'
    default:
      return undefined
  }
}

/** The element whose opening tag is there. */
export function elementAt({ project }: Evaluator, { file, start }: Span): TSESTree.JSXElement | undefined {
  const source = project.load(file)
  return source && elementsIn(source.program).find((each) => startOf(each) === start)
}

function storeAt(ev: Evaluator, { kind, at }: End): StoreAbove {
  if (kind === 'root' || kind === 'nowhere') return { kind: kind === 'root' ? 'default' : 'lost' }
  const element = at && elementAt(ev, at)
  const provider = element && providerAt(ev, element)
  if (provider) return { kind: 'provider', provider }
  return element && scopeProviderAt(ev, element) ? { kind: 'scope', element } : { kind: 'unknown' }
}

/** The stores that Jotai's own hooks can get in the component that runs this code, or below this element. */
export function storesAbove(ev: Evaluator, node: Node): StoreAbove[] {
  const search = ancestorsFor(ev, (step) => judge(ev, step), { findsAll: true })
  const { ends } = node.type === 'JSXElement' ? search.ofElement(node) : search.ofCode(node)
  return ends.map((end) => storeAt(ev, end))
}

/** One of an app's Providers, as plain data. One with no `at` is not written as an element, or scopes atoms. */
export interface ProviderFact {
  readonly scope: StoreScope
  readonly at?: Span
  /** The hooks that it gives its store to: Jotai's own, those of a `createIsolation()`, or those that name its scope. */
  readonly serves: 'plain' | 'isolated' | 'scope'
  /** The key of the store that it is given. */
  readonly store?: string
}

const UNSEEN: ProviderFact = { scope: 'unknown', serves: 'plain' }

const givesAStore = (values: Values): boolean => onlyOf(values, 'api')?.api.kind === 'Provider'

/** Whether a file scopes atoms, has jotai-x make a Provider, or hands Jotai's Provider to a function such as `createElement`. */
function hasUnseenProvider(ev: Evaluator, { program }: Source): boolean {
  const clauses = program.body.flatMap((each) =>
    each.type === 'ImportDeclaration' && isCatalogued(each.source.value) && isStatePackage(each.source.value)
      ? each.specifiers
      : [],
  )
  return clauses
    .flatMap(({ local }) => referencesToName(local))
    .some((mention) => {
      const node = memberAccessOn(mention) ?? mention
      const kind = onlyOf(ev.valuesOf(node), 'api')?.api.kind
      const isHanded = isType(node.parent, 'CallExpression', 'ArrayExpression', 'Property', 'JSXExpressionContainer')
      return kind === 'ScopeProvider' || kind === 'createAtomStore' || (kind === 'Provider' && isHanded)
    })
}

/** The names under which a file passes Jotai's Provider on. */
function namesOfProviderIn(ev: Evaluator, source: Source): string[] {
  return [...exportTableOf(source).named].flatMap(([name, entry]) => {
    if ('specifier' in entry)
      return isCatalogued(entry.specifier) && givesAStore(importedValues(ev, entry, source.path)) ? [name] : []
    const binding = bindingOf(entry)
    const { parent } = binding?.id ?? {}
    const isAlias =
      binding &&
      (importOf(binding) ??
        (isType(parent, 'VariableDeclarator') && isType(parent.init, 'Identifier', 'MemberExpression')))
    return isAlias && givesAStore(ev.valuesOf(entry)) ? [name] : []
  })
}

/** A file's Providers, and the files that it passes Jotai's own on to. The apps of a workspace share many files. */
const providersOfFile = evaluatorQuery('providers', (ev, file): { facts: ProviderFact[]; importers: string[] } => {
  const { project } = ev
  if (!mayImportAProvider(project, file)) return { facts: [], importers: [] }
  const source = project.load(file)
  if (!source) return { facts: [UNSEEN], importers: [] }
  const facts = hasUnseenProvider(ev, source) ? [UNSEEN] : []
  for (const { element, scope, store, isolation } of providersIn(ev, source.program)) {
    const serves = isolation ? 'isolated' : attributeOf(element, 'scope') ? 'scope' : 'plain'
    facts.push({ scope, serves, at: spanOf(element.openingElement), store: refOfStore(store).key })
  }
  return { facts, importers: namesOfProviderIn(ev, source).flatMap((name) => project.importersOf(file, name)) }
})

/** Every Provider of the app that a file ships in. */
export const allProvidersOfApp = evaluatorQuery(
  'providers of app',
  (ev, path): readonly ProviderFact[] => {
    const { project } = ev
    const files = new Set(filesOfApp(project, path, 'provider'))
    const isAnyUnread = ['Provider', 'ScopeProvider'].some((name) => hasUnreadImportOf(project, path, name))
    const all: ProviderFact[] = isAnyUnread ? [UNSEEN] : []
    for (const file of files) {
      const { facts, importers } = providersOfFile(ev, file)
      all.push(...facts)
      for (const importer of importers) if (!isTestFile(project, importer)) files.add(importer)
    }
    return all
  },
  { per: 'package' },
)

/** Those that Jotai's own hooks can meet. */
export const providersOfApp = (ev: Evaluator, path: string): readonly ProviderFact[] =>
  allProvidersOfApp(ev, path).filter(({ serves }) => serves === 'plain')
