// A file's facts, with the details that `jotai-lint graph` shows. No rule needs those, so no lint works them out.
import type { ResolvedCall } from '../../flow/calls.js'
import { evaluatorOf } from '../../flow/queries.js'
import { isTestFile } from '../../modules/test-files.js'
import { mayUseState } from '../../prefilter/state-signs.js'
import { query } from '../../query.js'
import type { Node } from '../../syntax/nodes.js'
import { callsIn } from '../../syntax/outline.js'
import { spanOf } from '../../syntax/source.js'
import type { Span } from '../../syntax/source.js'
import { argumentFor, functionsFor, heldBy } from '../../values/atom-arguments.js'
import { ofKind, onlyOf } from '../../values/value.js'
import type { AtomValue, Evaluator } from '../../values/value.js'
import { accessOf, setsOfWrite } from '../accesses.js'
import { identify, placeOf } from '../identity.js'
import type { Place } from '../identity.js'
import { savesBy, savesOf } from '../saves.js'
import type { Save } from '../saves.js'
import { tupleUsageOf } from '../tuple-usage.js'
import { isDerived } from '../writing.js'
import { collectFacts } from './collect.js'
import { declarationOf } from './declarations.js'
import type { Declaration } from './declarations.js'
import type { AtomFact, FileFacts, Use } from './facts.js'
import { isInAtom } from './users.js'
import { writeSitesOf } from './writes.js'
import type { WriteSite } from './writes.js'

export interface DetailedAtom extends AtomFact {
  readonly declaration: Declaration
  /** It keeps what is written to it, which a derived atom and an action do not. */
  readonly holdsValue: boolean
  /** The keys of the atoms whose value it gives as it is, as `unwrap` does. */
  readonly standsFor: readonly string[]
}

export interface DetailedUse extends Use {
  /** The call in its user's own code. */
  readonly entry: Span
  /** It is a subscription such as `const [, set] = useAtom(a)`, which never looks at the value. */
  readonly ignoresValue: boolean
  readonly sites: readonly WriteSite[]
}

export interface SaveFact extends Omit<Save, 'atom' | 'call'> {
  /** The atom's key. */
  readonly atom: string
  /** The code that saves it, where its creator does not. */
  readonly by?: Place
}

export interface FileDetails extends FileFacts {
  readonly atoms: DetailedAtom[]
  readonly uses: DetailedUse[]
  readonly saves: SaveFact[]
}

function holdsValue(ev: Evaluator, atom: AtomValue): boolean {
  const { holds, source, writable } = atom.creator
  if (holds !== 'own' || source !== undefined || writable === false || isDerived(atom)) return false
  const setsItself = (): boolean =>
    setsOfWrite(ev, atom).some((set) => ofKind(set.atom.values(), 'atom').some(({ node }) => node === atom.node))
  return functionsFor(atom, 'write').length === 0 || setsItself()
}

function standsFor(ev: Evaluator, atom: AtomValue): AtomValue[] {
  if (atom.creator.holds === 'source') return ofKind(argumentFor(atom, 'source'), 'atom')
  const held = isDerived(atom) ? onlyOf(heldBy(ev, atom), 'state') : undefined
  return held?.path.length === 0 ? ofKind(held.atom.values(), 'atom') : []
}

/** The details of the evaluator's own file. */
function collectDetails(ev: Evaluator): FileDetails {
  const source = ev.project.current
  const [atoms, uses, saves]: [DetailedAtom[], DetailedUse[], Save[]] = [[], [], []]
  const keyOf = (atom: AtomValue): string => identify(ev, atom).key
  const facts = collectFacts(ev, source, {
    atom(fact: AtomFact, atom: AtomValue): void {
      const declaration = declarationOf(ev, atom)
      atoms.push({ ...fact, declaration, holdsValue: holdsValue(ev, atom), standsFor: standsFor(ev, atom).map(keyOf) })
      saves.push(...savesOf(ev, atom))
    },
    use(use: Use, entry: Node, call: ResolvedCall | undefined): void {
      const access = call && accessOf(ev, call)
      const ignoresValue = access?.hook?.returns === 'pair' && tupleUsageOf(access.call)?.half === 'setter'
      const sites = access && use.action === 'writes' ? writeSitesOf(ev, access) : []
      uses.push({ ...use, entry: spanOf(entry), ignoresValue, sites })
    },
  })
  if (uses.length > 0)
    saves.push(
      ...savesBy(
        ev,
        callsIn(source.program).filter((call) => !isInAtom(ev, call)),
      ),
    )
  const plain = saves.map(({ atom, call, ...save }) => ({ ...save, atom: keyOf(atom), by: call && placeOf(call) }))
  return { ...facts, atoms, uses, saves: plain }
}

/** Undefined for a test, and for a file that cannot involve state. Throws where the file cannot be read. */
export const detailsOfFile = query('details', (project, path): FileDetails | undefined => {
  if (!project.load(path)) throw new RangeError('it does not parse, or is too large')
  return mayUseState(project) && !isTestFile(project, path) ? collectDetails(evaluatorOf(project)) : undefined
})
