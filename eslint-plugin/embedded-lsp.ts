// What only the language server asks of the analysis. Like embedded.ts, it is built with the plugin to share its session.
// Importing the plugin keeps the build from splitting the plugin's code into what this uses and what it does not.
import './index.js'
import { atomAt, atomsDeclaredIn, cardOf, readAheadOf, storesOf } from './cli/lsp/atom-card.js'

export const atomCards = { atomAt, atomsDeclaredIn, cardOf, readAheadOf, storesOf }
