// All that rules and fixes may use of this layer: where values go, and which calls run.
export { assertedBy } from './assertions.js'
export type { ResolvedCall } from './calls.js'
export {
  allCallsInside,
  calleeOf,
  callsDuring,
  callsInFile,
  callsInside,
  frameOf,
  isUnconditional,
  resolvedCalls,
  touchesState,
} from './calls.js'
export type { Change } from './changes.js'
export { changesIn } from './changes.js'
export type { RenderCall } from './components.js'
export { isProps, labelOf, renderCallsInFile, rendererOf, rendererThroughMemos, renderRoleOf } from './components.js'
export type { Code, Ingredient } from './ingredients.js'
export { declaredBy, traceIngredients } from './ingredients.js'
export { onlyReturns, passedThroughBy } from './pass-through.js'
export { evaluatorOf, evaluatorQuery, nodeQuery } from './queries.js'
export type { Path, Sink } from './sinks.js'
export { RETURN, returnerOf, RUN, sinksOf, sinksOfPattern } from './sinks.js'
