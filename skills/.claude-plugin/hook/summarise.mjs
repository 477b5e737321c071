// A background process: keeps the "what to check" lines of a turn for the next prompt. to-check.mjs starts it.
import { openSession } from './session.mjs'
import { setTimeLimit } from './system.mjs'
import { linesOf } from './to-check.mjs'

const SECONDS = 5 * 60

const [id, root = ''] = process.argv.slice(2)
const session = openSession(id)
setTimeLimit(SECONDS)
try {
  const turn = /** @type {import('./to-check.mjs').Turn} */ (session.read('summarising', root))
  session.write('to-check', root, { tree: turn.tree, lines: linesOf(session, turn) })
} finally {
  // After the snapshots have tidied up, which they do on exit.
  process.once('exit', () => session.remove('summarising', root))
}
