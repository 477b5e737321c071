// The repairs that the editor offers.
import type { Rule } from 'eslint'
import { CodeActionKind, CodeActionTriggerKind } from 'vscode-languageserver'
import type { CodeAction, CodeActionParams, Range, WorkspaceEdit } from 'vscode-languageserver'
import { once } from '../../analysis/syntax/cached.js'
import { fixedTextOf } from './check.js'
import type { Client } from './client.js'
import { parseCode } from './code.js'
import { EXPLAIN } from './commands.js'
import type { FileSetup } from './configs.js'
import { shownIn } from './diagnostics.js'
import { disableLine } from './disable-line.js'
import { rangeAt, touches } from './positions.js'
import type { OpenFile, Workspace } from './workspace.js'

const FIX_ALL = `${CodeActionKind.SourceFixAll}.jotai`
export const ACTION_KINDS = [CodeActionKind.QuickFix, FIX_ALL]

/** Replaces only the lines from the first that differs to the last, which leaves the cursor and marks on the others alone. */
function difference(before: string, after: string): Rule.Fix {
  const [old, fresh] = [before.split(/(?<=\n)/), after.split(/(?<=\n)/)]
  let [start, end] = [0, before.length]
  while (old.length > 0 && old.at(-1) === fresh.at(-1)) end -= (old.pop(), fresh.pop() ?? '').length
  const same = old.findIndex((line, index) => line !== fresh[index])
  for (const line of fresh.splice(0, same < 0 ? old.length : same)) start += line.length
  return { range: [start, end], text: fresh.join('') }
}

export class Actions {
  constructor(
    private readonly client: Client,
    private readonly workspace: Workspace,
  ) {}

  /** Call it in a turn. */
  at(file: OpenFile, setup: FileSetup, { range, context }: CodeActionParams): CodeAction[] {
    const { only, triggerKind } = context
    const isAsked = (kind: string): boolean => only?.some((each) => `${kind}.`.startsWith(`${each}.`)) ?? true
    // An editor asks at each move of the cursor, and fixing a file takes several checks.
    const isIdle = !only && triggerKind === CodeActionTriggerKind.Automatic
    return [
      ...(isAsked(CodeActionKind.QuickFix) ? this.#quickFixes(file, setup, range) : []),
      ...(isAsked(FIX_ALL) && !isIdle ? this.#fixAll(file, setup) : []),
    ]
  }

  /** With its version, an editor refuses an edit for text that has changed since. */
  #edit({ document }: OpenFile, { range, text }: Rule.Fix): WorkspaceEdit {
    const [{ uri, version }, edits] = [document, [{ range: rangeAt(document, ...range), newText: text }]]
    return this.client.capabilities.workspace?.workspaceEdit?.documentChanges
      ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
      : { changes: { [uri]: edits } }
  }

  #quickFixes(file: OpenFile, setup: FileSetup, range: Range): CodeAction[] {
    const codeOf = once(() => parseCode(file.path, file.document.getText()))
    const repairs: CodeAction[] = []
    const others = new Map<string, CodeAction>()
    for (const { finding, diagnostic } of shownIn(this.workspace, file, setup)) {
      const { ruleId, fix, suggestions = [], line } = finding
      if (ruleId === null || !touches(diagnostic.range, range)) continue
      const about = { kind: CodeActionKind.QuickFix, diagnostics: [diagnostic] }
      if (fix)
        repairs.push({ ...about, title: `Fix this ${ruleId} problem`, edit: this.#edit(file, fix), isPreferred: true })
      for (const each of suggestions) repairs.push({ ...about, title: each.desc, edit: this.#edit(file, each.fix) })
      const code = setup.config.noInlineConfig ? undefined : codeOf()
      if (code) {
        const edit = this.#edit(file, disableLine(code, ruleId, finding, setup.config))
        others.set(`${ruleId} ${line}`, { ...about, title: `Disable ${ruleId} for this line`, edit })
      }
      if (this.client.showsDocuments) {
        const title = `Explain ${ruleId}`
        others.set(ruleId, {
          ...about,
          title,
          command: { title, command: EXPLAIN, arguments: [ruleId, diagnostic.codeDescription?.href] },
        })
      }
    }
    return [...repairs, ...others.values()]
  }

  #fixAll(file: OpenFile, setup: FileSetup): CodeAction[] {
    const [text, fixed] = [file.document.getText(), fixedTextOf(file.path, setup, this.workspace.texts())]
    if (fixed === undefined || fixed === text) return []
    return [{ title: 'Apply all safe Jotai fixes', kind: FIX_ALL, edit: this.#edit(file, difference(text, fixed)) }]
  }
}
