import { join } from 'node:path'
import type { Preset } from '../args.js'
import { isIgnoredFile, selectFiles } from '../files.js'
import { installedMajor, installedPackage } from '../manifest.js'
import { importLine } from './flat.js'

const BUILD_FOLDERS = ['dist', 'build', 'out', 'coverage', '.next', '.expo', 'storybook-static']
const TYPESCRIPT_FILES = "['**/*.{ts,tsx,mts,cts}']"
const PARSER = '@typescript-eslint/parser'

interface Parts {
  readonly head?: readonly string[]
  readonly entry?: string
  readonly note?: string
}

function withParser(from: string, name: string, parser: string): Parts {
  const entry = `{ files: ${TYPESCRIPT_FILES}, languageOptions: { parser: ${parser} } }`
  return { head: [`import ${name} from '${from}'`], entry }
}

/** The config has to load as it is written, so it imports outright only a parser that is there and can run. */
async function typescriptParts(folder: string): Promise<Parts> {
  const { files } = await selectFiles([folder])
  if (!files.some((file) => /\.[cm]?tsx?$/.test(file))) return {}
  const typescript = installedMajor('typescript', folder) ?? 0
  if (typescript >= 7) {
    const reason = `typescript-eslint does not load beside TypeScript ${typescript}`
    return {
      note: `${reason}, so ESLint checks only JavaScript here. jotai-lint checks TypeScript too, with this config.`,
    }
  }
  if (installedPackage('typescript-eslint', folder))
    return withParser('typescript-eslint', 'tseslint', 'tseslint.parser')
  if (installedPackage(PARSER, folder)) return withParser(PARSER, 'typescriptParser', 'typescriptParser')
  return {
    head: [
      '',
      `// ESLint checks TypeScript files once ${PARSER} is installed.`,
      `const typescript = await import('${PARSER}').catch((error) => {`,
      "  if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error",
      '})',
    ],
    entry: `...(typescript ? [{ files: ${TYPESCRIPT_FILES}, languageOptions: { parser: typescript.default } }] : [])`,
    note: `Install ${PARSER} so that ESLint checks TypeScript files too. jotai-lint checks them already.`,
  }
}

export async function newConfig(folder: string, preset: Preset): Promise<{ text: string; note?: string }> {
  const { head = [], entry, note } = await typescriptParts(folder)
  // ESLint does not read .gitignore.
  const ignored = BUILD_FOLDERS.filter((name) => isIgnoredFile(join(folder, name, 'index.js')))
  const entries = [
    ignored.length > 0 && `{ ignores: [${ignored.map((name) => `'${name}/'`).join(', ')}] }`,
    "{ files: ['**/*.{js,jsx,mjs,cjs}'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } }",
    entry,
    `jotai.configs.${preset}`,
  ]
  const body = entries.flatMap((each) => (each ? `  ${each},` : []))
  return { text: [importLine('jotai', true), ...head, '', 'export default [', ...body, ']', ''].join('\n'), note }
}
