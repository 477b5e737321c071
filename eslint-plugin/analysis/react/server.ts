// Whether a server runs a piece of code, or loads a module. Building HTML ahead of time counts as a server.
import { join } from 'node:path'
import { BROWSER_ONLY_COMPONENTS, OPTION_ROUTES, SERVERS } from '../../catalog/frameworks.js'
import type { Rendering } from '../../catalog/frameworks.js'
import { resolvedCalls } from '../flow/calls.js'
import { loadAt } from '../modules/load-at.js'
import { hasFilesAbout } from '../prefilter/topics.js'
import type { PackageFacts } from '../project.js'
import { evaluatorQuery } from '../flow/queries.js'
import { isProviderName } from '../syntax/names.js'
import { isFunction } from '../syntax/nodes.js'
import type { Node } from '../syntax/nodes.js'
import { callsIn } from '../syntax/outline.js'
import { sourceOf } from '../syntax/source.js'
import type { Source } from '../syntax/source.js'
import type { Evaluator } from '../values/value.js'
import { ancestorsFor, atRootOf } from './ancestor-search.js'
import type { Meaning, Verdict } from './ancestor-search.js'
import { hasKnownRoot, importsUnreadableFiles, mayHaveUnknownRouter, mountAt, mountsOf } from './app.js'
import type { Mount } from './app.js'
import { browserCallBefore, gateOver } from './browser-gates.js'
import type { Answer } from './config.js'
import { entryOf, entryOfOption, isRouteCreator } from './entries.js'
import type { Entry } from './entries.js'
import { isBrowserModule, setupAround, setupOf } from './frameworks.js'
import type { Step } from './tree/steps.js'
import { importSearch } from './server-modules.js'

export type { Answer }

const isOnServer = (mount: Mount | undefined): boolean => mount?.from === 'react-dom/server'

/** An app with no framework has a server if it renders HTML and hydrates it. */
const renderingByMounts = evaluatorQuery('rendering', (ev, path): Rendering => {
  const mounts = mountsOf(ev, path)
  if (mounts.some((each) => each?.name === 'hydrateRoot' || each?.name === 'hydrate'))
    return mounts.some(isOnServer) ? 'requests' : 'unknown'
  return mounts.some((each) => each && !isOnServer(each)) || !mayHaveUnknownRouter(ev, path) ? 'browser' : 'unknown'
})

/** Where an app renders. */
function renderingOf(ev: Evaluator, facts: PackageFacts): Rendering {
  const setup = setupOf(ev, facts)
  if (setup) return setup.renders
  const { directory, dependencies } = facts
  if (['electron', 'expo', 'react-native'].some((name) => dependencies.has(name))) return 'browser'
  return renderingByMounts(ev, join(directory, 'package.json'))
}

/** Where the apps that a file ships in render. A library that no app of the workspace uses may end up anywhere. */
export function renderingsOf(ev: Evaluator, path: string): Rendering[] {
  const own = ev.project.packageOf(path)
  const isApp = (facts: PackageFacts): boolean => !facts.isLibrary || Boolean(setupOf(ev, facts)?.routes.length)
  const apps = isApp(own) ? [own] : ev.project.packagesAround(path).filter(isApp)
  return apps.length > 0 ? apps.map((facts) => renderingOf(ev, facts)) : ['unknown']
}

const ON_SERVER: Readonly<Record<Rendering, Answer>> = {
  requests: 'yes',
  build: 'yes',
  shell: 'unknown',
  unknown: 'unknown',
  browser: 'no',
}
const AS_VERDICT: Readonly<Record<Answer, Verdict>> = { yes: 'root', unknown: 'unproven', no: 'covered' }

/** A test of the manifests alone, for a rule to ask before it looks at any code. */
export function mayRenderOnServer(ev: Evaluator, path: string): boolean {
  const own = ev.project.packageOf(path)
  return (own.isLibrary ? ev.project.packagesAround(path) : [own]).some((facts) => {
    const renders = setupOf(ev, facts)?.renders
    return renders ? ON_SERVER[renders] === 'yes' : SERVERS.some((name) => facts.dependencies.has(name))
  })
}

function loadedAsEntry(ev: Evaluator, source: Source): Answer | undefined {
  if (isBrowserModule(ev, source.path)) return 'no'
  const renders = setupAround(ev, source.path)?.renders
  const entry = entryOf(ev, source, 'default')
  if (entry) return ON_SERVER[renders === 'shell' ? renders : entry.renders]
  const imports = source.program.body.flatMap((each) => (each.type === 'ImportDeclaration' ? [each.source.value] : []))
  if (!imports.some((each) => each === OPTION_ROUTES.from || each.startsWith('react-dom'))) return undefined
  for (const each of resolvedCalls(ev, callsIn(source.program))) {
    const { call, callee } = each
    const mount = mountAt(each)
    if (mount && !renders)
      return isOnServer(mount) ? ON_SERVER[renderingOf(ev, ev.project.packageOf(source.path))] : 'no'
    if (callee.kind !== 'external' || !isRouteCreator(callee)) continue
    // The route tree imports every route, but the component of one that is off may be split from it.
    const isOff = entryOfOption(ev, call, callee, 'component').renders === 'browser'
    return isOff && renders ? 'unknown' : ON_SERVER[renders ?? 'browser']
  }
  return undefined
}

const isBrowserOnly = (ev: Evaluator, path: string): boolean =>
  renderingsOf(ev, path).every((each) => each === 'browser')

// An import for its effects alone is not searched for, so a module with no importer may still be loaded.
const isImportedOnServer = importSearch({ name: 'server entry', at: loadedAsEntry, unimported: 'unknown' })

/** Whether a server loads a module, and so runs its top level. */
export const serverLoads = (ev: Evaluator, path: string): Answer =>
  isBrowserOnly(ev, path) ? 'no' : isImportedOnServer(ev, path)

/** A provider renders its children at once. Anything else may be a dialog, a tab or a portal. */
function pastComponent(from: string, name: string): Verdict {
  if (BROWSER_ONLY_COMPONENTS.has(name)) return 'covered'
  if (from === 'next/dynamic') return 'unproven'
  return isProviderName(name) ? 'root' : 'nowhere'
}

const gateAt = evaluatorQuery('gate on a server', (ev, file: string, start: number, end: number): Verdict => {
  const node = loadAt(ev.project, { file, start, end })
  return node ? gateOver(ev, node) : 'unproven'
})

const browserCallAt = evaluatorQuery('use(browser())', (ev, file: string, start: number, end: number): Verdict => {
  const node = loadAt(ev.project, { file, start, end })
  return node ? browserCallBefore(ev, node) : 'unproven'
})

function atEntry({ role, renders, mayWaitForBrowser }: Entry): Meaning {
  const answer = role === 'browser' ? 'no' : ON_SERVER[renders]
  if (answer === 'no') return 'covered'
  return answer === 'unknown' || role === 'other' || (mayWaitForBrowser && role !== 'handler') ? 'unproven' : undefined
}

function atUnusedExport(ev: Evaluator, path: string): Verdict {
  if (!hasKnownRoot(ev, path)) return 'nowhere'
  const mayBeLoaded = mayHaveUnknownRouter(ev, path) || importsUnreadableFiles(ev, path)
  return mayBeLoaded || ev.project.packageOf(path).isLibrary ? 'unproven' : 'covered'
}

/** The ancestor that is looked for is anything that keeps the code off a server. */
function judge(ev: Evaluator, step: Step, isInLayouts: boolean): Meaning {
  // A layout shows its page unless something in it says otherwise.
  const atWorst = (verdict: Verdict): Meaning => ({ atWorst: isInLayouts && verdict === 'nowhere' ? 'root' : verdict })
  switch (step.kind) {
    case 'browserOnly':
    case 'effect':
    case 'event':
      return 'covered'
    case 'condition':
      return atWorst(gateAt(ev, step.at.file, step.at.start, step.at.end))
    case 'use':
    case 'wrapper':
      if (!hasFilesAbout(ev.project, 'browserOnly')) return undefined
      return atWorst(browserCallAt(ev, step.at.file, step.at.start, step.at.end))
    case 'dynamic':
      return atWorst(step.skipsServer === 'yes' ? 'covered' : step.skipsServer === 'no' ? 'root' : 'unproven')
    case 'known':
      return step.name === 'Modal' ? 'unproven' : undefined
    case 'package':
      return atWorst(pastComponent(step.from, step.name))
    case 'layouts':
    case 'lost':
      return atWorst('nowhere')
    case 'unused':
      if (isInLayouts) return 'unproven'
      return step.isExported ? atUnusedExport(ev, step.place.file) : 'covered'
    case 'called':
    case 'entry':
      return atEntry(step.entry)
    case 'module':
      return AS_VERDICT[serverLoads(ev, step.file)]
    case 'frameworkRoot':
      return atRootOf(ev, step.file)
    case 'mount': {
      const facts = ev.project.packageOf(step.file)
      if (!step.isOnServer) return 'covered'
      return setupOf(ev, facts) ? 'unproven' : AS_VERDICT[ON_SERVER[renderingOf(ev, facts)]]
    }
    default:
      return undefined
  }
}

function verdictOn(ev: Evaluator, node: Node): Verdict {
  if (isBrowserOnly(ev, sourceOf(node).path)) return 'covered'
  const stop = isFunction(node) ? 'root' : browserCallBefore(ev, node)
  if (stop !== 'root') return stop
  const ways = ancestorsFor(ev, (step, isInLayouts) => judge(ev, step, isInLayouts))
  return (node.type === 'JSXElement' ? ways.ofElement(node) : ways.ofCode(node)).kind
}

/**
 * Whether a server runs a node: in a render, a loader or a handler, or as a module loads. `yes` needs a path from a
 * route with no condition on it. `no` covers effects, event handlers, code behind a gate and code that nothing uses.
 */
export function serverRuns(ev: Evaluator, node: Node): Answer {
  const verdict = verdictOn(ev, node)
  return verdict === 'root' ? 'yes' : verdict === 'covered' ? 'no' : 'unknown'
}

/** Whether the node is in an app that serves requests, and nothing on its way up hints at keeping it off the server. */
export function runsForRequests(ev: Evaluator, node: Node, { isProvenOnly = false } = {}): boolean {
  if (!renderingsOf(ev, sourceOf(node).path).includes('requests')) return false
  const verdict = verdictOn(ev, node)
  return verdict === 'root' || (verdict === 'nowhere' && !isProvenOnly)
}
