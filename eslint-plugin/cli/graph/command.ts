import { existsSync } from 'node:fs'
import { oneOf, readArgs } from '../system/args.js'
import { makePlan } from '../config/make-plan.js'
import { selectFiles } from '../check/files.js'
import { currentFolder, realPathOf, relativePath } from '../system/paths.js'
import { tuneForShortRun } from '../system/short-run.js'
import { CliError, terminalWidth } from '../system/terminal.js'
import { App } from './app.js'
import { diagramOfChanges } from './change/diagram.js'
import { readChanges } from './change/index.js'
import { changesToMarkdown } from './change/markdown.js'
import { changesToText } from './change/text.js'
import { diagramOf, type Diagram } from './diagram.js'
import { focusOn, focusOnSaved, narrow } from './focus.js'
import { fold, PAGE } from './fold.js'
import { toMermaid } from './mermaid.js'
import type { View } from './model.js'
import { toOverview } from './overview.js'
import { warnOfLeftOut } from './read.js'
import type { Screen } from './rows.js'
import { toText } from './text.js'
import type { Limits } from './ways.js'
import { asItIs } from './wording.js'

const HELP = `Shows this folder's atoms, what they derive from, and who reads and writes them.

Usage
  jotai-lint graph                 Every atom; on a terminal, an overview
  jotai-lint graph <atom>          Who changes it, what re-renders, its store,
                                   where it is saved, and whether a family grows
  jotai-lint graph <Component>     The atoms that render it, and their writers
  jotai-lint graph <function>      What it writes, and what a reset leaves out
  jotai-lint graph --saved         Each saved atom, its key and what resets it
  jotai-lint graph --since <ref>   What to check in a change

Write <file>#<name> to pick one of several with the same name.

Flags
  --path <path>     Only what is in this file or folder (can be repeated)
  --depth <n>       Go through at most n derived atoms
  --overview        Give the overview, also in a pipe
  --all             Leave nothing out, and do not fold a diagram
  --format <name>   text (default), mermaid or json; with --since, markdown too
  --no-config       Do not read the project's ESLint or oxlint config
  -h, --help        Show this`

const FLAGS = {
  since: { type: 'string' },
  saved: { type: 'boolean' },
  path: { type: 'string', multiple: true },
  depth: { type: 'string' },
  overview: { type: 'boolean' },
  all: { type: 'boolean' },
  format: { type: 'string', short: 'f' },
  'no-config': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const

const FORMATS = ['text', 'mermaid', 'json'] as const

/** Goes up when a field of the JSON changes its meaning or goes away. */
const JSON_VERSION = 1
const SCREEN = { columns: 80, rows: 24 }
const ROWS_PER_LABEL = 10

interface Request extends Limits {
  readonly atom: string | undefined
  readonly since: string | undefined
  readonly saved: boolean
  readonly format: (typeof FORMATS)[number] | 'markdown'
  readonly overview: boolean
  readonly all: boolean
  readonly useConfig: boolean
}

function readPath(path: string): string {
  if (!existsSync(path)) throw new CliError(`--path: no such file or folder: ${path}`)
  return relativePath(currentFolder(), realPathOf(path))
}

function readRequest(args: string[]): Request | 'help' {
  const { values, positionals } = readArgs(args, FLAGS, 'jotai-lint graph')
  if (values.help) return 'help'
  const { since, depth, saved = false, overview = false, all = false } = values
  const [atom, extra] = positionals
  if (since === undefined && values.format === 'markdown') throw new CliError('--format markdown needs --since.')
  const format = oneOf(
    '--format',
    values.format ?? 'text',
    since === undefined ? FORMATS : [...FORMATS, 'markdown' as const],
  )
  if (extra !== undefined) throw new CliError(`graph takes one atom, and "${extra}" is a second.`)
  if (atom !== undefined && since !== undefined) throw new CliError('graph takes an atom or --since, and not both.')
  if (saved && (atom ?? since) !== undefined)
    throw new CliError('--saved is about all atoms, so it goes with no name or --since.')
  if (overview && (all || saved || format !== 'text' || (atom ?? since) !== undefined)) {
    throw new CliError(
      '--overview is text about all atoms, so it goes with no atom, --since, --saved, --all or --format.',
    )
  }
  if (depth !== undefined && !/^\d+$/.test(depth)) throw new CliError(`--depth must be a whole number, not "${depth}".`)
  if (depth !== undefined && (atom ?? since ?? values.path) === undefined) {
    throw new CliError('--depth counts from somewhere: name an atom, or pass --path or --since.')
  }
  const limits = { paths: (values.path ?? []).map(readPath), depth: depth === undefined ? undefined : Number(depth) }
  return { ...limits, atom, since, saved, format, overview, all, useConfig: !values['no-config'] }
}

function screenFor({ all }: Request): Screen | undefined {
  const columns = terminalWidth()
  return columns === undefined ? undefined : { columns, maxRows: all ? undefined : ROWS_PER_LABEL }
}

const toJson = (data: object): string[] => [JSON.stringify({ version: JSON_VERSION, ...data }, null, 2)]

const draw = (diagram: Diagram, { all }: Request): string[] => toMermaid(all ? diagram : fold(diagram, PAGE))

async function showChanges(since: string, files: readonly string[], request: Request): Promise<string[]> {
  const changes = await readChanges(since, files, request, request)
  if (request.format === 'json') {
    const toCheck = changes.toCheck.map(({ say, ...check }) => ({ ...check, text: say(asItIs) }))
    return toJson({ ...changes, toCheck })
  }
  if (request.format === 'mermaid') return draw(diagramOfChanges(changes), request)
  return request.format === 'text' ? changesToText(changes, request.all) : changesToMarkdown(changes, request.all)
}

function viewFor(app: App, request: Request): View {
  if (request.atom !== undefined) return focusOn(app, request.atom, request)
  if (request.saved) return focusOnSaved(app, request)
  return request.paths.length > 0 ? narrow(app.graph, request) : app.graph
}

async function showAtoms(files: readonly string[], request: Request): Promise<string[]> {
  const { atom, saved, format, overview, all } = request
  const plan = await makePlan(files, request)
  if (plan.size === 0)
    throw new CliError('No files to read: found no JavaScript or TypeScript files that are not ignored.')
  const app = new App(plan)
  warnOfLeftOut(app.reading)
  const whole = app.graph
  const view = viewFor(app, request)
  if (format === 'json') return toJson(view)
  if (format === 'mermaid') return draw(diagramOf(view), request)
  const screen = screenFor(request)
  const text = toText(view, screen)
  const isTooLong =
    screen && atom === undefined && !saved && !all && text.length >= (process.stdout.rows || SCREEN.rows)
  return overview || isTooLong ? toOverview(whole, view, request, screen?.columns ?? SCREEN.columns * 2) : text
}

export async function graph(args: string[]): Promise<number> {
  const request = readRequest(args)
  if (request === 'help') {
    console.log(HELP)
    return 0
  }
  const { files } = await selectFiles(['.'])
  tuneForShortRun()
  const { since } = request
  const lines = await (since === undefined ? showAtoms(files, request) : showChanges(since, files, request))
  console.log(lines.join('\n').trimEnd())
  return 0
}
