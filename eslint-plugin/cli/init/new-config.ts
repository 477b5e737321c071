import { join } from 'node:path'
import type { Preset } from '../system/args.js'
import { isIgnoredFile, selectFiles } from '../check/files.js'
import { installedMajor, installedPackage } from '../system/manifest.js'
import { importLine } from './flat.js'

const BUILD_FOLDERS = ['dist', 'build', 'out', 'coverage', '.next', '.expo', 'storybook-static']
const TYPESCRIPT_FILES = "['**/*.{ts,tsx,mts,cts}']"
export const TYPESCRIPT_PARSER = '@typescript-eslint/parser'

interface Parts {
  readonly head?: readonly string[]
  readonly entry?: string
}

function withParser(from: string, name: string, parser: string): Parts {
  const entry = `{ files: ${TYPESCRIPT_FILES}, languageOptions: { parser: ${parser} } }`
  return { head: [`import ${name} from '${from}'`], entry }
}

/** The config has to load as it is written, so it imports outright only a parser that is there and can run. */
async function typescriptParts(folder: string): Promise<Parts> {
  const { files } = await selectFiles([folder])
  if (!files.some((file) => /\.[cm]?tsx?$/.test(file))) return {}
  // typescript-eslint does not load beside TypeScript 7.
  if ((installedMajor('typescript', folder) ?? 0) >= 7) return {}
  if (installedPackage('typescript-eslint', folder))
    return withParser('typescript-eslint', 'tseslint', 'tseslint.parser')
  if (installedPackage(TYPESCRIPT_PARSER, folder))
    return withParser(TYPESCRIPT_PARSER, 'typescriptParser', 'typescriptParser')
  return {
    head: [
      '',
      `// ESLint checks TypeScript files once ${TYPESCRIPT_PARSER} is installed.`,
      `const typescript = await import('${TYPESCRIPT_PARSER}').catch((error) => {`,
      "  if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error",
      '})',
    ],
    entry: `...(typescript ? [{ files: ${TYPESCRIPT_FILES}, languageOptions: { parser: typescript.default } }] : [])`,
  }
}

export async function newConfig(folder: string, preset: Preset): Promise<string> {
  const { head = [], entry } = await typescriptParts(folder)
  // ESLint does not read .gitignore.
  const ignored = BUILD_FOLDERS.filter((name) => isIgnoredFile(join(folder, name, 'index.js')))
  const entries = [
    ignored.length > 0 && `{ ignores: [${ignored.map((name) => `'${name}/'`).join(', ')}] }`,
    "{ files: ['**/*.{js,jsx,mjs,cjs}'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } }",
    entry,
    `jotai.configs.${preset}`,
  ]
  const body = entries.flatMap((each) => (each ? `  ${each},` : []))
  return [importLine('jotai', true), ...head, '', 'export default [', ...body, ']', ''].join('\n')
}
