import type { Project } from '../project.js'
import type { Node } from '../syntax/nodes.js'
import { nodeAt } from '../syntax/source.js'
import type { Span } from '../syntax/source.js'

/** The node that plain data points to. It may cost a parse. */
export function loadAt(project: Project, span: Span): Node | undefined {
  const source = project.load(span.file)
  return source && nodeAt(source, span)
}
