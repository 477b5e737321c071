// Sends events to the hooks as a client does.
import { spawnSync } from 'node:child_process'
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { globSync } from 'tinyglobby'
import { expect } from 'vitest'
import { createProject } from '../support/project.js'
import { ROOT } from './pack.js'

export const claudeEdit = (cwd, file) => ({ cwd, tool_name: 'Edit', tool_input: { file_path: join(cwd, file) } })
export const codexPatch = (cwd, ...lines) => ({
  cwd,
  tool_name: 'apply_patch',
  tool_input: { command: ['*** Begin Patch', ...lines, '*** End Patch'].join('\n') },
})

/** `path:line rule` for each finding in a reply. */
export const listedIn = (reply) =>
  [...reply.matchAll(/^- (.+:\d+):\d+ (?:error|warning) jotai\/([a-z-]+): \S/gm)].map(([, at, rule]) => `${at} ${rule}`)

/**
 * Returns `send(event)`, which runs the event's command and gives the text for the agent. The commands are those of
 * `settings`, or else the plugin's, whose folder holds nothing else, so that the hook can lean on no build output.
 * It waits for the background run that an event may start, so that no result depends on speed. `send.atOnce` does not.
 */
export function startClient(env = {}, settings) {
  const home = createProject({ 'package.json': null, 'tmp/.keep': '' })
  const plugin = join(home, 'my plugin')
  cpSync(join(ROOT, 'skills/.claude-plugin'), join(plugin, '.claude-plugin'), { recursive: true })
  const { hooks } = JSON.parse(readFileSync(settings ?? join(plugin, '.claude-plugin/hooks.json'), 'utf8'))
  const temporary = join(home, 'tmp')
  /** The reply as the client gets it. `name` is the event's in the settings. */
  function raw(name, event) {
    const { status, stdout, stderr } = spawnSync(hooks[name].at(-1).hooks[0].command, {
      shell: true,
      cwd: event.cwd || home,
      encoding: 'utf8',
      input: typeof event === 'string' ? event : JSON.stringify({ hook_event_name: name, ...event }),
      env: { PATH: process.env.PATH, HOME: home, TMPDIR: temporary, CLAUDE_PLUGIN_ROOT: plugin, ...env },
    })
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
    return stdout === '' ? undefined : JSON.parse(stdout)
  }
  function atOnce(event) {
    const name = event.hook_event_name ?? 'PostToolUse'
    const reply = raw(name, typeof event === 'string' ? event : { session_id: 'one', ...event })
    if (reply === undefined) return ''
    const text = expect.stringMatching(/./)
    if (name === 'Stop') expect(reply).toEqual({ decision: 'block', reason: text })
    else expect(reply).toEqual({ hookSpecificOutput: { hookEventName: name, additionalContext: text } })
    return reply.reason ?? reply.hookSpecificOutput.additionalContext
  }
  const locks = () => globSync(['*/cache-*/warming', '*/*/summarising-*'], { cwd: temporary, absolute: true })
  function settle() {
    for (const end = Date.now() + 100_000; locks().length > 0 && Date.now() < end;) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20)
    }
    expect(locks()).toEqual([])
  }
  function send(event) {
    const reply = atOnce(event)
    settle()
    return reply
  }
  return Object.assign(send, { temporary, raw, atOnce, settle })
}
