// All that rules and fixes may use of this layer: changes in place.
export { isMadeUpFor } from './before-copy.js'
export type { Mutation } from './detect.js'
export type { JudgedMutation } from './in-file.js'
export { mutationsInFile } from './in-file.js'
export type { Reader } from './readers.js'
export { reorders } from './shows.js'
