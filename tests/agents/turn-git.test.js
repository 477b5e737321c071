// Whose finding it is, when git brings other code into a turn.
import { execSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { commit, ENV, git } from '../cli/support.js'
import { writeFiles } from '../support/project.js'
import { agentWith, ASYNC_STATE, IMPORTS, reader, STATE, wrong, WRONG } from './agent.js'

const MINE = ['mine.tsx:2 no-atom-in-render']

/** An agent on `work`. It and `main` have each added a file with an error, and what else is given. */
function diverged({ base = {}, main = {}, work = {} } = {}) {
  const agent = agentWith(base)
  const { cwd } = agent
  git(cwd, 'config', 'user.name', 'Agent')
  git(cwd, 'config', 'user.email', 'agent@example.com')
  for (const [branch, files] of Object.entries({ main, work })) {
    git(cwd, 'checkout', branch)
    writeFiles(cwd, { [`${branch}.tsx`]: IMPORTS + wrong(`On${branch}`), ...files })
    git(cwd, 'add', '--all')
    git(cwd, 'commit', `--message=On ${branch}`)
  }
  const shell = (line) => execSync(line, { cwd, env: { ...ENV, GIT_EDITOR: 'true' }, stdio: 'pipe' })
  return { ...agent, shell }
}

test.each([
  'git rebase --apply main',
  'git pull --rebase . main',
  'git merge --squash main && git commit -m Squash',
  'git checkout main -- main.tsx',
  'git checkout main && git cherry-pick work',
  'git checkout -b other main && git checkout work && git branch -D other',
  'git reset --soft HEAD~2 && git commit -m Both',
  'git commit --amend -m "fixup! On work" && git rebase -i --autosquash main',
  'git reset HEAD^ && git stash -u && git merge main && git stash pop',
  'git update-ref refs/remotes/origin/work HEAD && git merge main',
])("the agent's commit counts after %s, and nobody else's", (line) => {
  const { cwd, prompt, shell, stop } = diverged()
  prompt()
  writeFiles(cwd, { 'mine.tsx': WRONG })
  commit(cwd)
  shell(line)
  expect(stop()).toEqual(MINE)
})

describe('with a conflict in a file that has an error on each side', () => {
  const [OURS, THEIRS] = [wrong('Ours'), wrong('Theirs')]
  const files = { base: { 'a.tsx': IMPORTS }, main: { 'a.tsx': IMPORTS + THEIRS }, work: { 'a.tsx': IMPORTS + OURS } }
  const resolve = (cwd) => writeFiles(cwd, { 'a.tsx': IMPORTS + OURS + THEIRS, 'mine.tsx': WRONG })
  const OPERATIONS = [
    ['git merge main', 'git commit -m Merge'],
    ['git merge --squash main', 'git commit -m Squash'],
    ['git cherry-pick main', 'git cherry-pick --continue'],
    ['git rebase main', 'git rebase --continue'],
  ]

  test.each(OPERATIONS)('the agent runs %s, and is told only of its own', (begin, finish) => {
    const { cwd, prompt, shell, edit, stop } = diverged(files)
    prompt()
    expect(() => shell(begin)).toThrow()
    resolve(cwd)
    expect(edit('mine.tsx', WRONG)).toEqual(MINE)
    shell(`git add --all && ${finish}`)
    expect(stop()).toEqual(MINE)
  })

  test.each(['git merge main', 'git cherry-pick --no-commit main'])('the user runs %s, and asks for help', (begin) => {
    const { cwd, prompt, shell, stop } = diverged(files)
    expect(() => shell(begin)).toThrow()
    prompt()
    resolve(cwd)
    expect(stop()).toEqual(MINE)
  })
})

test.each([
  ['git revert HEAD', ['work.tsx']],
  ['git revert --no-commit HEAD', ['work.tsx']],
  ['git checkout main && git commit --amend -m Other', ['main.tsx']],
  ['git checkout main && git reset --soft HEAD^ && git commit -m Again', ['main.tsx']],
])('the errors that %s brings do not count', (line, files) => {
  const { cwd, prompt, shell, stop } = diverged()
  shell('git rm work.tsx && git commit -m Repair')
  prompt()
  shell(line)
  writeFiles(cwd, { 'mine.tsx': WRONG })
  expect(git(cwd, 'ls-files', '*.tsx').split('\n')).toEqual(files)
  expect(stop()).toEqual(MINE)
})

describe("the user's stash", () => {
  function withStash() {
    const agent = diverged({ base: { 'a.tsx': IMPORTS } })
    writeFiles(agent.cwd, { 'a.tsx': IMPORTS + wrong('Tracked'), 'b.tsx': IMPORTS + wrong('Untracked') })
    agent.shell('git stash --include-untracked')
    agent.prompt()
    return agent
  }

  test.each(['git stash pop && echo >> a.tsx && echo >> b.tsx', 'git stash apply'])('is theirs after %s', (line) => {
    const { cwd, shell, stop } = withStash()
    shell(line)
    writeFiles(cwd, { 'mine.tsx': WRONG })
    expect(stop()).toEqual(MINE)
  })

  test('does not excuse the same mistake while it is left alone', () => {
    const { cwd, stop } = withStash()
    writeFiles(cwd, { 'a.tsx': `${IMPORTS}\n${wrong('Tracked')}` })
    expect(stop()).toEqual(['a.tsx:3 no-atom-in-render'])
  })
})

test('what only two branches together get wrong counts for the agent that merges them', () => {
  const files = { base: { 'user.ts': STATE }, main: { 'user.ts': ASYNC_STATE }, work: { 'name.ts': reader('./user') } }
  const { prompt, shell, stop } = diverged(files)
  prompt()
  shell('git merge main')
  expect(stop()).toEqual(['name.ts:3 no-unawaited-atom'])
})

test("undoing the user's uncommitted repair counts", () => {
  const { cwd, prompt, shell, stop } = diverged()
  writeFiles(cwd, { 'work.tsx': IMPORTS })
  prompt()
  shell('git reset --hard')
  expect(stop()).toEqual(['work.tsx:2 no-atom-in-render'])
})

test("without a reflog, the agent's commit counts", () => {
  const { cwd, prompt, shell, stop } = diverged()
  shell('git config core.logAllRefUpdates false && rm -r .git/logs')
  prompt()
  writeFiles(cwd, { 'mine.tsx': WRONG })
  commit(cwd)
  expect(stop()).toEqual(MINE)
})
