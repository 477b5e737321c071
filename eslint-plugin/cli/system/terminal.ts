// What the command says beside its report. All of it goes to stderr, so that stdout stays fit for a program to read.

/** A reason that the command could not run, worded for the user. */
export class CliError extends Error {}

const DEFAULT_COLUMNS = 80
const PROGRESS_DELAY_MS = 700
const PROGRESS_INTERVAL_MS = 100
const CLEAR_LINE = '\r\u001b[K'

/** Makes control characters visible: in a file's name they could drive the terminal or forge a line of a CI log. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

/** An error's message on one line, without any stack trace that it quotes. */
export function messageOf(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error)
  return text
    .replace(/\n\s*(at |Require stack:)[^]*/, '')
    .trim()
    .replace(/\s*\n\s*/g, ' ')
}

export function warn(message: string): void {
  console.error(`jotai-lint: ${printable(message)}`)
}

export function hasColor(): boolean {
  return process.stdout.isTTY ? process.stdout.hasColors() : /^([1-3]|true)$/.test(process.env.FORCE_COLOR ?? '')
}

/** The width of stdout, where it is a terminal. Some do not know their own. */
export function terminalWidth(): number | undefined {
  return process.stdout.isTTY ? process.stdout.columns || DEFAULT_COLUMNS : undefined
}

export interface Progress {
  step(): void
  clear(): void
}

/** Counts files on one line of a terminal, once the run has lasted long enough for someone to wonder. */
export function startProgress(label: string, total: number): Progress {
  const enabled = process.stderr.isTTY && process.env.TERM !== 'dumb'
  let done = 0
  let shownAt = 0
  return {
    step() {
      done++
      const now = performance.now()
      if (!enabled || now < PROGRESS_DELAY_MS || now - shownAt < PROGRESS_INTERVAL_MS) return
      shownAt = now
      process.stderr.write(`${CLEAR_LINE}${label} ${done}/${total}`)
    },
    clear() {
      if (shownAt) process.stderr.write(CLEAR_LINE)
    },
  }
}
