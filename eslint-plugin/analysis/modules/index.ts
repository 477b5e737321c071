// All that rules and fixes may use of this layer: imports, exports and versions.
export { exportedNamesOf, exportTableOf, importOf, requiredBy } from './exports.js'
export { usesOfExport } from './importers.js'
export { loadAt } from './load-at.js'
export { originOfImport } from './origins.js'
export { isTestFile } from './test-files.js'
export { isBefore, isJotaiBefore, isPackageBefore } from './version.js'
