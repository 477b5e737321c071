// Each client's names for its events, and the form of its replies. No other file of the hook knows which client it serves.

/**
 * What a client sends. Each has only some of these.
 * @typedef {object} Input
 * @property {string} [hook_event_name]
 * @property {string} [session_id]
 * @property {string} [conversation_id]
 * @property {string} [cwd]
 * @property {string[]} [workspace_roots]
 * @property {string} [timestamp]
 * @property {boolean} [stop_hook_active]
 * @property {number} [loop_count]
 * @property {string} [status]
 * @property {string} [tool_name]
 * @property {ToolInput} [tool_input]
 */

/**
 * @typedef {object} ToolInput
 * @property {string} [file_path]
 * @property {string} [filePath]
 * @property {string} [path]
 * @property {string[]} [files]
 * @property {{ filePath?: string }[]} [replacements]
 * @property {string | string[]} [command]
 * @property {string} [input]
 */

/** @typedef {'prompt' | 'edit' | 'stop'} Kind */
/** @typedef {(text: string) => object} Reply */
/** @typedef {Partial<Record<string, { kind: Kind, replyWith?: Reply }>>} Client Its events, by name. */

/**
 * @typedef {object} HookEvent
 * @property {Kind} kind
 * @property {Reply} [replyWith] Left out where no text would reach the model.
 * @property {boolean} hearsAtPrompt Whether text can go with this client's next prompt.
 * @property {string} [sessionId]
 * @property {string} cwd
 * @property {string[]} paths The files that an edit names.
 * @property {boolean} isRetry The agent is still at work because a hook sent it back.
 * @property {number} [retries] How often hooks have sent it back, from a client that only counts.
 */

/** @type {(hookEventName: string) => Reply} */
const asContext = (hookEventName) => (additionalContext) => ({
  hookSpecificOutput: { hookEventName, additionalContext },
})

/** @type {Reply} */
const block = (reason) => ({ decision: 'block', reason })

/**
 * Codex speaks as Claude Code does.
 * @type {Client}
 */
const CLAUDE = {
  UserPromptSubmit: { kind: 'prompt', replyWith: asContext('UserPromptSubmit') },
  PostToolUse: { kind: 'edit', replyWith: asContext('PostToolUse') },
  Stop: { kind: 'stop', replyWith: block },
}

/**
 * It reads the decision from the inner object. The outer one serves any other client that sends a timestamp.
 * @type {Client}
 */
const VS_CODE = {
  ...CLAUDE,
  Stop: {
    kind: 'stop',
    replyWith: (text) => ({ ...block(text), hookSpecificOutput: { hookEventName: 'Stop', ...block(text) } }),
  },
}

/** @type {Client} */
const CURSOR = {
  beforeSubmitPrompt: { kind: 'prompt' },
  postToolUse: { kind: 'edit', replyWith: (text) => ({ additional_context: text }) },
  stop: { kind: 'stop', replyWith: (text) => ({ followup_message: text }) },
}

/** @type {Client} */
const GEMINI = {
  BeforeAgent: { kind: 'prompt', replyWith: asContext('BeforeAgent') },
  AfterTool: { kind: 'edit', replyWith: asContext('AfterTool') },
  AfterAgent: { kind: 'stop', replyWith: (reason) => ({ decision: 'deny', reason }) },
}

/** VS Code ignores the matcher in the settings, and a tool that only reads a file names it just as these do. */
const EDIT_TOOLS = new Set([
  ...['create_file', 'replace_string_in_file', 'multi_replace_string_in_file', 'insert_edit_into_file', 'editFiles'],
  ...['apply_patch', 'Write', 'Edit', 'MultiEdit'],
])

const PATCHED_FILE = /^\*\*\* (?:Add File|Update File|Delete File|Move to): (.+)$/gm

/**
 * A tool names one file, lists several, or sends a patch whose headers name them.
 * @param {ToolInput} tool
 */
function pathsIn({ file_path, filePath, path, files = [], replacements = [], command = [], input = '' }) {
  const patch = [command, input].flat().join('\n')
  const patched = [...patch.matchAll(PATCHED_FILE)].map(([, each = '']) => each.trim())
  const named = [file_path, filePath, path, ...files, ...replacements.map((each) => each.filePath), ...patched]
  return named.filter((each) => typeof each === 'string')
}

/**
 * Undefined for an event that needs no work.
 * @type {(input: Input) => HookEvent | undefined}
 */
export function readEvent(input) {
  const name = input.hook_event_name ?? 'PostToolUse'
  // VS Code has Claude Code's names for the events, and adds a timestamp.
  const client = [CURSOR, GEMINI, input.timestamp ? VS_CODE : CLAUDE].find((each) => Object.hasOwn(each, name))
  const event = client?.[name]
  if (!client || !event) return undefined
  if (client === VS_CODE && event.kind === 'edit' && !EDIT_TOOLS.has(input.tool_name ?? '')) return undefined
  // Cursor also ends a turn when the user stops it or it fails, and a reply would then start the agent again.
  if (client === CURSOR && event.kind === 'stop' && input.status !== 'completed') return undefined
  return {
    ...event,
    hearsAtPrompt: Object.values(client).some((each) => each?.kind === 'prompt' && each.replyWith),
    sessionId: input.conversation_id ?? input.session_id,
    cwd: input.cwd || input.workspace_roots?.[0] || '.',
    paths: event.kind === 'edit' ? pathsIn(input.tool_input ?? {}) : [],
    isRetry: input.stop_hook_active ?? false,
    retries: input.loop_count,
  }
}
