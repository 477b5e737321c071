// The index proper: each file's facts, worked out once.
import { collectFacts } from './collect.js'
import type { FileFacts } from './facts.js'
import { evaluatorQuery } from '../../flow/queries.js'

/** Undefined where the file cannot be read. */
export const factsOfFile = evaluatorQuery('facts', (ev, path): FileFacts | undefined => {
  const source = ev.project.load(path)
  return source && collectFacts(ev, source)
})
