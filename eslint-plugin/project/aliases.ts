// Import prefixes that stand for folders, from the settings, a bundler's config or a tsconfig.

export interface Alias {
  readonly prefix: string
  /** What may follow the prefix. `none`: nothing. `path`: nothing, or a `/` and more. `any`: any text. */
  readonly rest: 'none' | 'path' | 'any'
  /** Where it leads, with `*` for what follows the prefix. */
  readonly target: string
}

/** `@` for `./src`. A `/*` at the end of either, as in a tsconfig, makes no difference. */
export function folderAlias(name: string, folder: string): Alias {
  const [prefix = '', target = ''] = [name, folder].map((each) => each.replaceAll('\\', '/').replace(/\/\*?$/, ''))
  return { prefix, rest: 'path', target: `${target}*` }
}

/** A folder in which any import is looked for. */
export const rootAlias = (folder: string): Alias => ({ prefix: '', rest: 'any', target: `${folder}/*` })

/** Where the aliases lead a specifier, those with the longest prefix first. */
export const targetsOf = (aliases: readonly Alias[], specifier: string): string[] =>
  aliases
    .filter(
      ({ prefix, rest }) =>
        specifier === prefix || (rest !== 'none' && specifier.startsWith(rest === 'path' ? `${prefix}/` : prefix)),
    )
    .sort((a, b) => b.prefix.length - a.prefix.length)
    .map(({ prefix, target }) => target.replace('*', () => specifier.slice(prefix.length)))
