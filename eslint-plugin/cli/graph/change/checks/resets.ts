// The new atoms that a reset of their neighbours leaves out.
import { plural } from '../../../system/terminal.js'
import { facesOf, leftOutOf, resetsOf, writesOf, writtenBeside } from '../../resets.js'
import type { Sides } from '../sides.js'
import type { Check } from './check.js'

export function checkResets({ head, before }: Sides): Check[] {
  const found = resetsOf(head).flatMap((reset) => {
    const beside = writtenBeside(head, reset.atoms)
    const added = beside.filter((facts) => !before.has(facts) && !reset.atoms.has(facts.id))
    if (added.length === 0) return []
    const { writes, isComplete } = writesOf(head, reset)
    return (isComplete ? leftOutOf(head, added, writes) : []).flatMap((facts) => {
      const neighbours = writtenBeside(head, [facts.id]).filter((each) => before.has(each))
      const { length } = neighbours.filter(({ id }) => reset.atoms.has(id))
      // A reset of a few atoms in a file of many is about something else.
      const isAboutFile = length > 1 && 2 * length >= neighbours.length
      // Its owner may put the new atom back in a function that could not be followed from the reset.
      const isMinded = facesOf(head, facts.id).some((face) =>
        face.writes.some(
          ({ use, site }) => use.by === reset.user && (site.value === 'initial' || site.value === 'empty'),
        ),
      )
      return isAboutFile && !isMinded ? { reset, facts, count: length } : []
    })
  })
  // One line for each atom, with the widest reset.
  const widest = new Map(found.toSorted((a, b) => a.count - b.count).map((each) => [each.facts, each]))
  return [...widest.values()].map(({ reset, facts, count }) => ({
    kind: 'reset',
    atom: facts.id,
    file: reset.file,
    line: reset.line,
    say: (quote) =>
      `${quote(reset.name)} resets ${plural(count, 'atom')} declared beside the new ${quote(facts.name)}, and leaves it out.`,
  }))
}
