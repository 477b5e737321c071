// All that rules and fixes may use of this layer: what an expression can be.
export { argumentFor, functionsFor, heldBy } from './atom-arguments.js'
export { calleesOf } from './calls.js'
export { enter, returnedBy } from './frames.js'
export { importedValues } from './imports.js'
export { statesIn } from './objects.js'
export { apiCalledBy } from './package-calls.js'
export { mentionsOf, withWrappers } from './parameters.js'
export { isData } from './shapes.js'
export { sitesBehind } from './sites.js'
export { shapeOfType } from './types.js'
export type {
  ApiValue,
  AtomRef,
  AtomValue,
  Evaluator,
  FamilyValue,
  Frame,
  FunctionValue,
  ObjectValue,
  Shape,
  StateValue,
  Step,
  StoreValue,
  Value,
  Values,
} from './value.js'
export {
  argumentsOf,
  atomAt,
  constantText,
  givenArguments,
  hasSite,
  isKind,
  isNullish,
  ITEM,
  ofKind,
  only,
  onlyOf,
  stateOf,
} from './value.js'
