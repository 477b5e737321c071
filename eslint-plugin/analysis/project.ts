// What the analysis needs to know about files. `project/` implements it; nothing in `analysis/` touches a disk.
import { GAP } from './prefilter/gap.js'
import type { Query } from './query.js'
import type { Source } from './syntax/source.js'

/** Where an import leads: a file of the project, a package, or nowhere that can be found. */
export type Resolution =
  /** `twins` lists it with the others, where React Native's platforms each take a file of their own. */
  | { readonly kind: 'file'; readonly path: string; readonly twins?: readonly string[] }
  | { readonly kind: 'package' }
  | { readonly kind: 'missing' }

/** Every file that an import may lead to. */
export const filesOf = (target: Resolution): readonly string[] =>
  target.kind === 'file' ? (target.twins ?? [target.path]) : []

export interface PackageFacts {
  readonly directory: string
  /** Others import it, so it does not decide what is rendered above its components. */
  readonly isLibrary: boolean
  /** Code outside the workspace may import it. */
  readonly isPublic: boolean
  /** Everything that it declares, in any group of dependencies. */
  readonly dependencies: ReadonlyMap<string, string>
  /** Its dependencies are those of a whole monorepo, so it may use few of them. */
  readonly inherits: boolean
}

/** The start of a path that is partly worked out: a template, or a sum. */
const WITH_HOLES = String.raw`\x60[^\x60]*\$\{|['"\x60][^'"\x60]*['"\x60]${GAP}\+`

/** Words that a file must hold to matter to a question about the whole project. */
export const TOPICS = {
  onMount: /\bonMount\b/,
  boundary: /Suspense/,
  browserOnly: /\bbrowser\b[^]*['"]react-dom['"]|['"]react-dom['"][^]*\.\s*browser\b/,
  globals: /\bdeclare\b[^\n]*\bglobal\b/,
  root: /react-dom\/(client|server)|react-dom['"][^]*\b(render|hydrate)\b|AppRegistry|registerRootComponent/,
  hydration: /\buseHydrateAtoms\b/,
  importPattern: new RegExp(
    String.raw`\.${GAP}(glob|globEager|context|webpackContext)${GAP}[(<]|\b(import|require)${GAP}\(${GAP}(${WITH_HOLES})`,
  ),
  isolation: /\bcreateIsolation\b/,
  unreadable: /\.(mdx|astro|vue|svelte)['"`]/,
  provider: /(?<!\.)\b(Scope|QueryClientAtom)?Provider\b|createAtomStore|['"]jotai[^]*\.\s*Provider\b/,
  queryAtom: /With(Suspense)?(Infinite)?Quer(y|ies)\b/,
  queryClient: /queryClientAtom|QueryClient(Atom)?Provider/,
  cacheWrite: /\b((invalidate|refetch|remove|reset)Queries|setQuer(y|ies)Data)\b/,
  localStorage: /localstorage/i,
  storageWrite: /\b(set|remove)Item\b/,
  family: /atomFamily|jotai-minidb/,
  storageKey: /With(Storage|Hash|Location|SearchParams)/,
} as const
export type Topic = keyof typeof TOPICS

/** One name that a file imports, passes on or loads. `*` is the whole module. */
export interface Link {
  readonly specifier: string
  readonly name: string
  /** The file's own name for it, if it has one. */
  readonly local?: string
  readonly isType: boolean
  /** It is auto-imported, so no line of the file declares it. */
  readonly isImplicit?: boolean
}

export interface ModuleExports {
  /** Each name, and where it comes from if it is only passed on. */
  readonly named: ReadonlyMap<string, Link | undefined>
  /** The specifiers of `export * from`. */
  readonly stars: readonly string[]
}

/** An export named in `settings.jotai`. */
export interface NamedExport {
  readonly from: string
  readonly name: string
}

export interface Settings {
  readonly aliases: Readonly<Record<string, string>>
  readonly atomCreators: readonly NamedExport[]
  readonly autoImports: readonly string[]
  readonly boundaries: readonly NamedExport[]
}

/** Only the command knows of a change, and it tells the rules in this setting. */
export const BASE_SETTING = 'jotai/base'

/** The code from before a change. */
export interface Base {
  /** The folder that is checked, and the one that holds its code from before the change. */
  readonly root: string
  readonly copy: string
  /** The files of `copy` that differ. */
  readonly edited: readonly string[]
}

export interface Project {
  /** The file being linted, as the editor has it; in a query, the file that is asked about. */
  readonly current: Source
  /** The workspace that is searched. */
  readonly root: string
  /** Where the paths of the settings start. */
  readonly cwd: string
  readonly settings: Settings
  /** False only in the tests that show that the prefilter changes no finding. */
  readonly usesPrefilter: boolean
  resolve(specifier: string, from: string): Resolution
  /** The file that a `from` in the settings names, where it is the project's own. */
  resolveSetting(specifier: string): string | undefined
  /** Undefined where the file is gone, unreadable, too large or does not parse. */
  load(path: string): Source | undefined
  /** A file's text, for ruling it out without a parse. */
  read(path: string): string | undefined
  /** What a file takes from others, without building its tree. Undefined where it does not parse. */
  linksOf(path: string): readonly Link[] | undefined
  /** The names that a file may use without importing them, and the export that each stands for. */
  autoImportsOf(path: string): ReadonlyMap<string, Pick<Link, 'specifier' | 'name'>>
  /** What a file exports, without building its tree. Undefined for CommonJS too. */
  exportsOf(path: string): ModuleExports | undefined
  packageOf(path: string): PackageFacts
  /** The version of a package that a file would get: the installed one, else the lowest that is declared. */
  versionOf(name: string, path: string): string | undefined
  /** The same, but a declared range is given as it is written. */
  rangeOf(name: string, path: string): string | undefined
  /**
   * The packages of the workspace that may ship in one app with this file: those it uses, and those that use it. Only a
   * declared dependency is certain, since a path alias need not be imported.
   */
  packagesAround(path: string, options?: { readonly isCertainOnly: boolean }): readonly PackageFacts[]
  /** The files that may import this name from this file. */
  importersOf(path: string, name: string): readonly string[]
  /**
   * Whether an export may also be taken in a way that `importersOf` cannot list: by a file such as MDX, by a pattern such
   * as `import.meta.glob`, or through a path that leads nowhere. No claim that nothing uses it can then be made.
   */
  isImportedUnseen(path: string, name: string): boolean
  /** The files such as MDX that import this name, from anywhere. */
  unreadFilesImporting(name: string): readonly string[]
  filesAbout(topic: Topic): readonly string[]
  /** The files that import this specifier, as it is written. */
  filesImporting(specifier: string): readonly string[]
  /** Whether a script exists at this path, given without its extension; the full path where it does. */
  findScript(stem: string): string | undefined
  isFolder(path: string): boolean
  /** Whether any script below a folder has this name, whatever its extensions. */
  hasScriptNamed(name: string, directory: string): boolean
  /** False where no answer of this process can be compared with a base, now or from a cache file. */
  readonly mayHaveBase: boolean
  base(): Omit<Base, 'edited'> | undefined
  editedSinceBase(): Base['edited']
  /** For `query.ts`, whose functions are the way to ask. */
  ask(query: Query, path: string, args: readonly unknown[]): unknown
  /** Says what could not be seen, for the debug switch. */
  explain(message: string): void
}
