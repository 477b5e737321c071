// The render tree as plain data. A way is the list of steps from a piece of code up to the next function.
//
//   const Shell = () => <Suspense>{isOpen && <Cart />}</Suspense>
//
// One way leads up from `Cart`: `use`, `condition`, `known` (the Suspense), and `function` (Shell), which has ways of its own.
import type { Api } from '../../../catalog/api.js'
import type { Place } from '../../atoms/identity.js'
import type { Span } from '../../syntax/source.js'
import type { Answer } from '../config.js'
import type { Entry } from '../entries.js'

/** Innermost step first. */
export type Way = readonly (Step | Fork | DeadEnd)[]

/** The steps that a fold over a path receives. */
export type Step = Passage | Gap | Top | FunctionStep

/** Something that is known to be on the way. */
export type Passage =
  /** The tag or the callee by which code renders or calls the function below. */
  | { readonly kind: 'use'; readonly at: Span }
  /** A project function that is given the content, and renders or calls it. */
  | { readonly kind: 'wrapper'; readonly at: Span }
  /** This code runs only under some test. */
  | { readonly kind: 'condition'; readonly at: Span }
  /** An element with a `key`. */
  | { readonly kind: 'key' }
  /** An `import()`. */
  | { readonly kind: 'import' }
  /** `next/dynamic`. */
  | { readonly kind: 'dynamic'; readonly addsBoundary: Answer; readonly skipsServer: Answer }
  /** Code that a server never runs, whatever is above it. */
  | { readonly kind: 'browserOnly' }
  /** An effect or an event of a host element runs the code. The way goes on from the component that sets that up. */
  | { readonly kind: 'effect' | 'event'; readonly file: string }
  /** A component or a router of the catalog, and the prop that it is given the content in. */
  | {
      readonly kind: 'known'
      readonly api: Api['kind']
      readonly from: string
      readonly name: string
      readonly prop: string
      readonly isIsolated: boolean
      /** Its opening tag. */
      readonly at?: Span
    }
  /** A route that is declared in code. `page` identifies a route that shows no child routes. */
  | { readonly kind: 'route'; readonly page?: string; readonly isParent: boolean; readonly waits: boolean }
  /** A framework renders the code. The way goes on through the framework's layouts. */
  | { readonly kind: 'entry'; readonly entry: Entry }
  /** A Suspense boundary that a framework adds by itself. */
  | { readonly kind: 'frameworkBoundary' }

/** A part of the way that cannot be seen. The steps after it are still above the code, but others may come between. */
export type Gap =
  /** A package's component or function that the catalog does not describe. */
  | { readonly kind: 'package'; readonly from: string; readonly name: string; readonly code?: Quote }
  /** A wrapper whose code cannot be found or followed. */
  | { readonly kind: 'unseen'; readonly code?: Quote }
  /** Layouts that a framework may add, and that the names of its files do not show. */
  | { readonly kind: 'layouts'; readonly place: Place }
  /** The value is stored or handed on. The way continues from the function around it, which most likely renders it. */
  | { readonly kind: 'lost'; readonly place: Place; readonly isElement: boolean; readonly isInFunction: boolean }
  /** A wrapper takes either this way or another, on which the search has already found its answer. */
  | { readonly kind: 'choice' }

/** The last step of a path. */
export type Top =
  /** A call such as `createRoot(…).render(…)`. */
  | { readonly kind: 'mount'; readonly file: string; readonly isOnServer: boolean }
  /** The outside of a framework's outermost layout. */
  | { readonly kind: 'frameworkRoot'; readonly file: string }
  /** A framework calls the code and renders nothing of it, as with a loader. */
  | { readonly kind: 'called'; readonly entry: Entry }
  /** The code runs as its module loads. */
  | { readonly kind: 'module'; readonly file: string }
  /** Nothing is seen to use the code. An export may still be loaded by its file's name. */
  | { readonly kind: 'unused'; readonly place: Place; readonly isExported: boolean }
  /** There was too much to follow. */
  | { readonly kind: 'limit' }

/** The function that runs or returns the code. */
export interface FunctionStep {
  readonly kind: 'function'
  readonly at: Span
  /** Where in the function the followed thing is, as `encodePath` writes it. */
  readonly path: string
  readonly name?: string
  /** A `callback` is written inside another function, and a `helper` is not. */
  readonly role: 'component' | 'hook' | 'callback' | 'helper'
}

/** Ways through one wrapper, which all go on with the steps after this one. */
export interface Fork {
  readonly kind: 'fork'
  readonly ways: readonly Way[]
  /** Only some of them are taken, and which is not known. */
  readonly isChoice: boolean
}

/** The value goes to code that drops it, or comes back to where it was. No path leads this way. */
export interface DeadEnd {
  readonly kind: 'deadEnd'
}

/** A piece of code, for the debug switch. */
export interface Quote extends Place {
  readonly text: string
}

/** Whether the steps after this one, if there are any, are no longer known to render the code. */
export const leavesRender = ({ kind }: Step): boolean =>
  kind === 'effect' || kind === 'event' || kind === 'lost' || kind === 'module' || kind === 'unused'
