import { evaluatorOf } from '../analysis/flow/index.js'
import type { Evaluator } from '../analysis/values/index.js'
import type { Settings } from '../analysis/project.js'
import { openProject } from '../project/index.js'

/** The analysis of a file on disk that no host lints. Undefined where it is missing, too large or does not parse. */
export function evaluateFile(path: string, cwd: string, settings: Settings): Evaluator | undefined {
  const project = openProject(path, cwd, settings)
  return project.load(project.current.path) && evaluatorOf(project)
}
