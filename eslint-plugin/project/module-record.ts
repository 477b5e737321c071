// A file's imports and exports, from oxc's module record. No tree is built for them.
import { parseSync } from 'oxc-parser'
import type { EcmaScriptModule, StaticExportEntry } from 'oxc-parser'
import { GAP } from '../analysis/prefilter/gap.js'
import type { Link, ModuleExports } from '../analysis/project.js'
import { detach } from '../analysis/syntax/cached.js'
import { languageOf, nestsTooDeep } from './parse.js'

const MAY_END_AN_IMPORT = new RegExp(
  String.raw`\bfrom${GAP}['"][^'"\n]+['"](?=[ \t]*(?:[;\r\n/]|with\b|assert\b|$))`,
  'g',
)
/** Finds `require` and `import()`, which the record lacks unless the whole file is parsed. It may find too many. */
const MAY_LOAD = new RegExp(String.raw`\b(import|require)${GAP}\(${GAP}['"\x60]([^'"\x60\n]+)['"\x60]`, 'g')

function recordOf(path: string, text: string, lang = languageOf(path)): EcmaScriptModule | undefined {
  if (nestsTooDeep(text)) return undefined
  const { errors, module } = parseSync(path, text, { lang, sourceType: 'module' })
  return errors.length === 0 ? module : undefined
}

const nameIn = ({ kind, name }: { kind: string; name: string | null }): string =>
  name ?? (kind === 'Default' ? 'default' : '*')

const passedOn = ({ moduleRequest, importName, isType }: StaticExportEntry): Link[] =>
  moduleRequest ? [{ specifier: moduleRequest.value, name: nameIn(importName), isType }] : []

function linksOfRecord({ staticImports, staticExports }: EcmaScriptModule): Link[] {
  const imported = staticImports.flatMap(({ moduleRequest, entries }) =>
    entries.map(({ importName, localName, isType }): Link => ({
      specifier: moduleRequest.value,
      name: nameIn(importName),
      local: localName.value,
      isType,
    })),
  )
  return [...imported, ...staticExports.flatMap(({ entries }) => entries.flatMap(passedOn))]
}

/** Undefined where the file does not parse. Reading only up to its last import takes a seventh of the time. */
export function linksIn(path: string, text: string): Link[] | undefined {
  let end = 0
  for (MAY_END_AN_IMPORT.lastIndex = 0; MAY_END_AN_IMPORT.test(text);) end = MAY_END_AN_IMPORT.lastIndex
  const loads = [...text.matchAll(MAY_LOAD)].map(([, keyword, specifier = '']) => ({
    specifier: detach(specifier),
    name: '*',
    local: keyword === 'require' ? 'require' : undefined,
    isType: false,
  }))
  if (end === 0) return loads
  // Read as TypeScript, a Flow file's imports of types parse too.
  const record = recordOf(path, text.slice(0, end), 'tsx') ?? recordOf(path, text)
  return record && [...linksOfRecord(record), ...loads]
}

/** Undefined where they cannot be listed: the file does not parse, or is CommonJS. */
export function exportsIn(path: string, text: string): ModuleExports | undefined {
  const record = recordOf(path, text)
  if (!record?.hasModuleSyntax) return undefined
  const entries = record.staticExports.flatMap((each) => each.entries)
  const isStar = ({ exportName }: StaticExportEntry): boolean => nameIn(exportName) === '*'
  return {
    named: new Map(entries.filter((each) => !isStar(each)).map((each) => [nameIn(each.exportName), passedOn(each)[0]])),
    stars: entries.filter(isStar).flatMap(({ moduleRequest }) => moduleRequest?.value ?? []),
  }
}
