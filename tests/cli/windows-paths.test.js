// Windows' paths, on a stand-in disk that gives each path back as it was spelt. Mocks reach the source, not the build.
import { describe, expect, test, vi } from 'vitest'
import * as hook from '../../skills/.claude-plugin/hook/system.mjs'
import { currentFolder, isInside, realPathOf, relativePath, shownPath } from '../../eslint-plugin/cli/system/paths.ts'

vi.mock('node:path', async (original) => (await original()).win32)
vi.mock('node:fs', async (original) => {
  function native(path) {
    if (path.includes('unsaved') || /^z:/i.test(path)) throw new Error('ENOENT')
    return path
  }
  return { ...(await original()), realpathSync: { native } }
})

describe.each([
  ['the command', realPathOf],
  ['the hooks', hook.realPathOf],
])('in %s', (_, spell) => {
  test.each([
    ['c:\\App\\a.ts', 'C:\\App\\a.ts'],
    ['C:/App/a.ts', 'C:\\App\\a.ts'],
    ['c:/App/unsaved/a.ts', 'C:\\App\\unsaved\\a.ts'],
    ['z:\\App', 'Z:\\App'],
    ['\\\\server\\share\\a.ts', '\\\\server\\share\\a.ts'],
  ])('%s is spelt %s', (path, spelling) => {
    expect(spell(path)).toBe(spelling)
  })
})

test("an editor's working folder is the root that git names, and holds its files", () => {
  const cwd = vi.spyOn(process, 'cwd').mockReturnValue('c:\\App')
  const seen = [currentFolder(), realPathOf('src/a.ts'), shownPath('C:\\App\\src\\a.ts')]
  cwd.mockRestore()
  expect(seen).toEqual([realPathOf('C:/App'), 'C:\\App\\src\\a.ts', 'src/a.ts'])
})

test("a drive's case does not decide what is inside a folder, and the drive does", () => {
  for (const holds of [isInside, hook.isInside]) {
    const paths = ['C:\\App\\a.ts', 'D:\\App\\a.ts', 'C:\\Apple\\a.ts']
    expect(paths.map((path) => holds('c:\\App', path))).toEqual([true, false, false])
  }
  expect(relativePath('c:\\App', 'C:\\App\\src\\a.ts')).toBe('src/a.ts')
})
