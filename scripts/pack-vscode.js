// Writes editors/vscode/jotai-lint.vsix. The extension has its own lockfile, so that no other install pays for its tools.
import { execSync } from 'node:child_process'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'rolldown'

const ROOT = join(import.meta.dirname, '..')
const EXTENSION = join(ROOT, 'editors/vscode')

const sh = (command, cwd = EXTENSION) => execSync(command, { cwd, stdio: 'inherit' })

function licenceIn(folder) {
  const { name } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each))
  if (!file) throw new Error(`${name} has no licence file to pass on.`)
  return `${name}\n\n${readFileSync(join(folder, file), 'utf8')}`
}

sh('npm ci --ignore-scripts --no-audit --no-fund --loglevel=error')
sh('npx --no -- tsc -p editors/vscode', ROOT)
const { output } = await build({
  input: join(EXTENSION, 'src/extension.ts'),
  platform: 'node',
  external: ['vscode'],
  output: { file: join(EXTENSION, 'dist/extension.cjs'), format: 'cjs' },
})
const bundled = new Set(
  output[0].moduleIds.flatMap((id) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []),
)
writeFileSync(join(EXTENSION, 'dist/LICENSES.txt'), [ROOT, ...bundled].map(licenceIn).join('\n\n'))
sh('npx --no -- vsce package --no-dependencies --allow-missing-repository --skip-license --out jotai-lint.vsix')
