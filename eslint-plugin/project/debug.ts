const said = new Set<string>()

/** With JOTAI_LINT_DEBUG set, says once on stderr what the analysis could not see. */
export function explain(message: string): void {
  const flag = process.env.JOTAI_LINT_DEBUG
  if (!flag || flag === '0' || said.has(message)) return
  if (said.size > 10_000) said.clear()
  said.add(message)
  process.stderr.write(`jotai: ${message}\n`)
}
