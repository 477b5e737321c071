// `stable-storage-shape` compares the two sides itself, so it has to be told where the base is.
import { memoised } from '../../analysis/syntax/cached.js'
import { BASE_SETTING, type Base } from '../../analysis/project.js'
import { isSourceFile } from '../check/files.js'
import type { FileConfig, Plan } from '../config/plan.js'
import type { Change } from './change.js'

export function withBase(plan: Plan, { root, edits, base, head }: Change): Plan {
  const old = edits.filter(({ path, existed }) => existed && isSourceFile(path))
  if (old.length === 0) return plan
  const told = memoised((config: FileConfig): FileConfig => {
    const { pathOf } = base()
    const setting: Base = { root: head.pathOf(root), copy: pathOf(root), edited: old.map(({ path }) => pathOf(path)) }
    return { ...config, settings: { ...config.settings, [BASE_SETTING]: setting } }
  })
  return new Map([...plan].map(([file, config]) => [file, told(config)]))
}
