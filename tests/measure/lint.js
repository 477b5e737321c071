// ESLint as the measurements run it: typescript-eslint's parser, no config of the app's own, no type information.
import { statSync } from 'node:fs'
import parser from '@typescript-eslint/parser'
import { ESLint } from 'eslint'

export function createEslint(cwd, config = {}, options = {}) {
  return new ESLint({
    cwd,
    overrideConfigFile: true,
    // Apps name rules of plugins that are not loaded here.
    allowInlineConfig: false,
    overrideConfig: [
      { ignores: ['**/.*/', '**/dist/', '**/*.min.js'] },
      { files: ['**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'], languageOptions: { parser } },
      config,
    ],
    ...options,
  })
}

export const loadPlugin = async () => (await import('../../dist/index.js')).default

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor((numbers.length - 1) / 2)]

/** Ends the script with one line, where its arguments are not folders. */
export function requireFolders(folders, usage) {
  const wrong = folders.find((folder) => !statSync(folder, { throwIfNoEntry: false })?.isDirectory())
  if (folders.length > 0 && wrong === undefined) return
  console.error(wrong === undefined ? `Usage: ${usage}` : `${wrong} is not a folder.`)
  process.exit(2)
}
