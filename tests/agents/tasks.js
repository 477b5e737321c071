// A task is a folder: task.md (the prompt), start/ and solution/ (the app's src), and behaviour.jsx (hidden tests).
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join, sep } from 'node:path'
import matter from 'gray-matter'
import { PAIRS } from '../behaviour/projects.js'

export const TASKS = join(import.meta.dirname, 'tasks')

/** The React and Jotai that answers are checked on. */
export const PAIR = PAIRS.find(({ name }) => name === 'react19-jotai3')

export const taskNames = () => readdirSync(TASKS)

export function readTask(name) {
  const { data, content } = matter.read(join(TASKS, name, 'task.md'))
  return { name, ...data, prompt: content.trim() }
}

/** `{ path: text }` for every file under `folder`. */
export function readFiles(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile())
  return Object.fromEntries(paths.map((path) => [path.replaceAll(sep, '/'), readFileSync(join(folder, path), 'utf8')]))
}
