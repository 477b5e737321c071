// All that rules and fixes may use of this layer: what can be skipped.
export { mayHoldChangingState } from './changes.js'
export { filesMentioning, mostStringsNamingJotai } from './mentions.js'
export { mayProvideStore } from './providers.js'
export { mayUseState } from './state-signs.js'
export { hasFilesAbout, mayBeAbout } from './topics.js'
