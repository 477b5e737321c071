// Which Jotai a file is checked against, and what that means for something with a history.
import coerce from 'semver/functions/coerce.js'
import gtr from 'semver/ranges/gtr.js'
import validRange from 'semver/ranges/valid.js'
import { LAST_RELEASES } from '../../catalog/versions/life.js'
import type { Life } from '../../catalog/versions/life.js'
import { isBefore } from '../../analysis/modules/index.js'
import type { Project } from '../../analysis/project.js'

export interface Release {
  /** The oldest version that the code may meet. */
  readonly version: string
  /** All that it may meet. */
  readonly range: string
}

function releaseInUse(project: Project): Release | undefined {
  const { path } = project.current
  const version = coerce(project.versionOf('jotai', path))?.version
  if (!version) return undefined
  // A prerelease counts as the release that it leads to.
  const range = validRange(project.rangeOf('jotai', path)?.replace(/(?<=\d)-[\w.-]+/g, ''))
  return { version, range: range ?? `>=${version}` }
}

/** A bare major version stands for its last release, which is what an upgrade installs. */
function releaseNamed(target: string): Release | undefined {
  const version = LAST_RELEASES.find((each) => each.split('.')[0] === target) ?? coerce(target)?.version
  return version ? { version, range: version } : undefined
}

export const hasReached = ({ version }: Release, milestone: string | undefined): boolean =>
  milestone !== undefined && !isBefore(version, milestone)

/** Undefined where the version cannot be told, or is older than the data. */
export function releaseFor(project: Project, target?: string): Release | undefined {
  const release = target === undefined ? releaseInUse(project) : releaseNamed(target)
  return release && hasReached(release, '1.0.0') ? release : undefined
}

/** Whether the data lists all that the release has. A later one may have added anything. */
export const isFullyKnown = ({ version }: Release): boolean =>
  !isBefore(LAST_RELEASES.find((last) => parseInt(last) === parseInt(version)) ?? '0.0.0', version)

export interface Lapse {
  /** `absent`: Jotai never had it there. `typesOnly`: the module has no code. */
  readonly status: 'deprecated' | 'removed' | 'tooNew' | 'absent' | 'typesOnly'
  readonly since?: string
  /** The release that removes what is deprecated. */
  readonly until?: string
  readonly advice?: string
}

/** Undefined where the thing is current, or may be. */
export function lapseOf({ added, deprecated, removed, advice }: Life, release: Release): Lapse | undefined {
  if (hasReached(release, removed)) return { status: 'removed', since: removed, advice }
  if (hasReached(release, deprecated)) return { status: 'deprecated', since: deprecated, until: removed, advice }
  if (!added || !gtr(added, release.range)) return undefined
  return { status: 'tooNew', since: added, advice: deprecated || removed ? undefined : advice }
}
