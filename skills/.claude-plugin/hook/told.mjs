// Keeps the agent from hearing a finding twice.

/** @import { Finding, Outcome } from './linter.mjs' */
/** @import { Session } from './session.mjs' */

/**
 * One edit can move a finding to another file, change its line, or rename the atom in its message. Exact matches come
 * first, so that of two alike the one that was added is left.
 * @type {(keyof Finding)[][]}
 */
const LIKENESS = [
  ['filePath', 'message', 'code', 'line'],
  ['filePath', 'message', 'code'],
  ['filePath', 'code'],
  ['message', 'code'],
  ['filePath', 'message'],
]

/**
 * The findings that were not passed on before, which count as passed on from now. Each earlier one accounts for one at
 * most, and one that was repaired is forgotten, so a copy or a relapse is new.
 * @type {(session: Session, subject: string, outcome: Outcome) => Finding[]}
 */
export function untold(session, subject, { findings, isWhole }) {
  const told = new Set(/** @type {Finding[] | undefined} */ (session.read('told', subject)))
  const fresh = new Set(findings)
  for (const fields of LIKENESS) {
    for (const now of fresh) {
      const old = [...told].find((each) => each.ruleId === now.ruleId && fields.every((key) => each[key] === now[key]))
      if (!old) continue
      told.delete(old)
      fresh.delete(now)
    }
  }
  session.write('told', subject, isWhole ? findings : [...findings, ...told])
  return [...fresh]
}
