// Real commits, as changes that the command can be run on.
import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const SOURCE = /\.[cm]?[jt]sx?$|(^|\/)(package|[jt]sconfig[^/]*)\.json$|pnpm-workspace\.yaml$/
const GENERATED = /(^|\/)(node_modules|\.yarn|vendor|dist|public)\/|\.min\.js$/

export function readRows(path) {
  const [names, ...rows] = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'))
  return rows.map((cells) => Object.fromEntries(names.map((name, index) => [name, cells[index]])))
}

/** A repository whose HEAD has one revision and whose files have another. It borrows the clone's objects, and runs none of it. */
export function checkOutChange(clone, head, files, root) {
  const git = (args, input) =>
    execFileSync('git', ['-c', 'user.name=replay', '-c', 'user.email=replay@example.com', ...args], {
      cwd: root,
      input,
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
    }).trim()
  function stage(revision) {
    // A partial clone may lack its largest files, and lists those with no size.
    const entries = git(['ls-tree', '-r', '-l', '-z', revision])
      .split('\0')
      .map((entry) => /^(100\d+) blob (\w+) +\d+\t(.*)$/s.exec(entry))
      .filter((entry) => entry && SOURCE.test(entry[3]) && !GENERATED.test(entry[3]))
    git(['read-tree', '--empty'])
    git(
      ['update-index', '-z', '--index-info'],
      entries.map(([, mode, id, path]) => `${mode} ${id}\t${path}\0`).join(''),
    )
  }
  git(['init', '-q'])
  const objects = git(['-C', clone, 'rev-parse', '--path-format=absolute', '--git-path', 'objects'])
  writeFileSync(join(root, '.git/objects/info/alternates'), `${objects}\n`)
  stage(head)
  git(['update-ref', 'HEAD', git(['commit-tree', '-m', 'base', git(['write-tree'])])])
  stage(files)
  git(['checkout-index', '--all', '--index'])
}

export function cloneOf(repo, clones) {
  const folder = join(clones, repo.replace('/', '+'))
  const clone = [join(folder, 'repo'), folder].find((each) => existsSync(each))
  if (!clone) throw new Error(`Clone ${repo} to ${folder} first.`)
  return clone
}
