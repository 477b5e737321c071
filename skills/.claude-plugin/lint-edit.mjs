// The entry of every hook: reads the client's event, and prints the reply.
// A plugin installed from git has no build output and no dependencies, so it and hook/ import only from Node.
import { readEvent } from './hook/clients.mjs'

// Whatever goes wrong here, the agent carries on: the exit code is always 0.
process.stdout.on('error', () => {})
try {
  const event = readEvent(JSON.parse(Buffer.concat(await process.stdin.toArray()).toString()))
  // VS Code starts the hook after every tool call, so the rest is loaded only for an event that concerns us.
  const text = event && (await import('./hook/events.mjs')).textFor(event)
  if (text && event.replyWith) process.stdout.write(JSON.stringify(event.replyWith(text)))
} catch (error) {
  if (process.env.JOTAI_LINT_DEBUG) console.error(error)
}
