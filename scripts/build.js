// Writes dist. It does not check the types: `tsc` does.
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'rolldown'
import { isolatedDeclarationSync } from 'rolldown/experimental'
import { globSync } from 'tinyglobby'

const ROOT = join(import.meta.dirname, '..')
const SOURCE = join(ROOT, 'eslint-plugin')
const DIST = join(ROOT, 'dist')
const STAMP = join(ROOT, 'node_modules/.built')

const isPackage = (id) => /^[^./\\](?!:)/.test(id)
const SHARED = { cwd: ROOT, external: isPackage, platform: 'node', logLevel: 'warn' }

// Installing typescript-eslint's utilities would bring ESLint and TypeScript along, so the few that we use are bundled.
const BUNDLED = '@typescript-eslint/utils/eslint-utils'
const BUNDLED_BY = 'rules/define-rule'

/** Builds modules with that code inside them, under that code's licence. What they share goes in a chunk. */
function bundle(names, external, define) {
  const licence = readFileSync(join(ROOT, 'node_modules/@typescript-eslint/utils/LICENSE'), 'utf8')
  const banner = `/*! Includes code of @typescript-eslint/utils.\n\n${licence}*/`
  return build({
    ...SHARED,
    makeAbsoluteExternalsRelative: false,
    input: Object.fromEntries(names.map((name) => [name, join(SOURCE, `${name}.ts`)])),
    transform: { define },
    external: (id, importer) => id !== BUNDLED && external(id, importer),
    output: { dir: DIST, chunkFileNames: '[name].bundle.js', banner },
  })
}

/** The package's one declaration file, which follows from the annotations in index.ts alone. */
function writeDeclarations() {
  const path = join(SOURCE, 'index.ts')
  const { code, errors } = isolatedDeclarationSync(path, readFileSync(path, 'utf8'), { stripInternal: true })
  if (errors.length > 0) throw new Error(`Cannot write the types of ${path}: ${errors[0].message}`)
  writeFileSync(join(DIST, 'index.d.ts'), code)
}

const sources = () => globSync('**/*.ts', { cwd: SOURCE, absolute: true }).sort()

function hashOfSources() {
  const hash = createHash('sha256')
  for (const path of [...sources(), fileURLToPath(import.meta.url)])
    hash.update(relative(ROOT, path)).update(readFileSync(path))
  return hash.digest('hex')
}

export async function buildAll() {
  const hash = hashOfSources()
  for (const old of globSync('**/*.js', { cwd: DIST, absolute: true })) rmSync(old)
  const output = { dir: DIST, preserveModules: true, preserveModulesRoot: SOURCE }
  await build({ ...SHARED, input: sources(), treeshake: false, output })
  await bundle([BUNDLED_BY], (id, importer) => importer?.startsWith(SOURCE) && !id.includes('node_modules'))
  // Loading the plugin's modules one by one takes several times as long as loading them joined, on every lint run.
  // The check for oxc's binding stays outside, or it would run after the import of oxc.
  const isOutside = (id) => isPackage(id) || id.endsWith('/require-binding.js')
  await bundle(['index', 'embedded', 'embedded-lsp'], isOutside, { SOURCE_HASH: JSON.stringify(hash) })
  writeDeclarations()
  writeFileSync(STAMP, hash)
}

/** Every test run starts with this, so none can pass on an old build. */
export default async function buildIfStale(project) {
  project?.onTestsRerun(() => buildIfStale())
  const isBuilt = existsSync(join(DIST, 'index.js')) && existsSync(STAMP)
  if (!isBuilt || readFileSync(STAMP, 'utf8') !== hashOfSources()) await buildAll()
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildAll()
