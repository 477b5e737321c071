// All that rules and fixes may use of this layer: what one tree says.
export { awaitsOf, canLeadTo } from './awaits.js'
export type { Binding } from './bindings.js'
export { bindingOf, globalNameOf, isGlobal, lookUp, lookUpType, referencesTo, referencesToName } from './bindings.js'
export { append, cached, detach, memoised, once } from './cached.js'
export { capturesOf, localCapturesOf, mentionsIn, usesLocalTypes } from './captures.js'
export { isSameCode } from './compare.js'
export { conditionsOver, knownAt } from './conditions.js'
export { alwaysRuns, exits, ITERATORS, runnerOf, runsDuring, runsInline, testsOver } from './control.js'
export { runsOnlyInDevelopment } from './development.js'
export { promiseTestOf } from './kind-tests.js'
export {
  calledName,
  givenName,
  isComponentName,
  isHandlerName,
  isHookName,
  isMarkedUnused,
  nameOfFunction,
  wordsOf,
} from './names.js'
export type { Call, Fn, Key, Name, Node } from './nodes.js'
export {
  ANY,
  asArgument,
  attributeOf,
  callOf,
  closest,
  contains,
  declaredAs,
  exportName,
  hasSpreadAttribute,
  isCall,
  isClass,
  isFunction,
  isHostTag,
  isLoop,
  isType,
  keyOf,
  literalText,
  memberAccessOn,
  methodOf,
  namesIn,
  outermost,
  ownerOf,
  parametersOf,
  unwrap,
} from './nodes.js'
export { equalityOf, isLogicalAssignment, isNullishCode, typeOfOperand } from './operators.js'
export { accessPathOf, callsIn, editsIn, elementsIn, outlineOf, returnsOf, within } from './outline.js'
export { endOf, startOf } from './position.js'
export { isReassigned } from './reaching.js'
export type { Source, Span } from './source.js'
export { encloses, excerptOf, nodeAt, sourceOf, spanOf, textOf } from './source.js'
export { walk } from './walk.js'
