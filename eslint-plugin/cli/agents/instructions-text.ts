// What an agent reads in every session, whether or not it loads a skill. With its markers it stays within 20 lines.
import { basename } from 'node:path'
import { nearestFile, relativePath } from '../system/paths.js'
import { printable } from '../system/terminal.js'
import { findInstalledCopy } from './installed-copy.js'

const NPM = 'npx --no --'
const RUNNERS = new Map([
  ['pnpm-lock.yaml', 'pnpm exec'],
  ['yarn.lock', 'yarn'],
  ['bun.lock', 'bun run'],
  ['bun.lockb', 'bun run'],
  ['package-lock.json', NPM],
])

/** Users' folder names stay text: a longer run of backticks encloses any that the name has. */
function codeSpan(text: string): string {
  const longest = Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length))
  const fence = '`'.repeat(longest + 1)
  return longest > 0 ? `${fence} ${text} ${fence}` : `${fence}${text}${fence}`
}

export function instructionsFor(cwd: string): string {
  const folder = findInstalledCopy(cwd)?.folder ?? cwd
  const runner = RUNNERS.get(basename(nearestFile([...RUNNERS.keys()])(folder) ?? '')) ?? NPM
  const where = folder === cwd ? '' : ` in ${codeSpan(printable(relativePath(cwd, folder)))}`
  return `## Jotai

Before you work on Jotai state, read the skill for the task in \`.agents/skills/<name>/SKILL.md\`: \`jotai-write\`, \`jotai-review\`, \`jotai-debug\` or \`jotai-migrate\`.

- Create atoms at module scope, \`selectAtom\` and \`focusAtom\` too. One that needs a prop goes in \`useMemo\`, or in a family with a primitive param if it is async.
- Never change an atom's value in place: set a new object or array.
- Compute with a derived atom, never with an effect that copies one atom to another.
- Only reading: \`useAtomValue\`. Only writing: \`useSetAtom\`, but it does not mount a storage or \`onMount\` atom, so keep \`useAtom\` for those.
- \`get(asyncAtom)\` is a promise, so await it. A component that reads an async atom needs Suspense above it.
- \`atomWithStorage\` holds its default until it is mounted, unless its fourth argument is \`{ getOnInit: true }\`.
- Jotai 3 has no \`atomFamily\` or \`loadable\` in \`jotai/utils\`: \`jotai-migrate\` has what replaces them.

Run \`${runner} jotai-lint info\`${where} for the Jotai version, and in the same way \`jotai-lint graph <atom>\` for who uses an atom that you will change. When you are done, run \`jotai-lint --since HEAD\` and fix each cause: \`jotai-lint explain <rule>\` has the repair. Do not disable a rule to pass.`
}
