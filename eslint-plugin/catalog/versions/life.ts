// The vocabulary of the version data, which starts at Jotai 1.0.0.

/** The first release in which each thing was so. */
export interface Life {
  readonly added?: string
  readonly deprecated?: string
  readonly removed?: string
  /** What to do instead, as a sentence, where a successor's name does not say it all. */
  readonly advice?: string
}

/** The import that takes the place of another. */
export interface Successor {
  readonly from: string
  /** Left out, the name stays. */
  readonly name?: string
  /** The first release of Jotai in which it does the job. */
  readonly since?: string
  /** Whether changing the import is the whole migration. A number: for calls with at most so many arguments. */
  readonly dropIn: boolean | number
}

export interface Export extends Life {
  readonly isType?: boolean
  readonly successor?: Successor
}

export interface EntryPoint extends Life {
  /** All that it ever exported. Left out, any name passes. */
  readonly exports?: Readonly<Record<string, Export>>
  readonly successor?: Successor
}

/** An option, prop or argument. */
export interface Option extends Life {
  readonly renamedTo?: string
}

/** The last release of each major version that the data covers, oldest first. */
export const LAST_RELEASES = ['1.13.1', '2.20.3', '3.0.2'] as const
