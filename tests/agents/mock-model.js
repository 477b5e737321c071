// Runs one client against a scripted model on loopback, and prints the conversation that each of its requests held.
// real-clients.js starts this inside an empty network namespace. The model makes the script's tool calls in order, and
// from then on says that it is done.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:http'

const { url, command, script } = JSON.parse(process.argv[2])
/** A client that is still asking after this many requests is in a loop. */
const MAX_REQUESTS = 10

/** Anthropic's Messages API. */
function messageEvents(call, id) {
  const usage = { input_tokens: 1, output_tokens: 1 }
  const [block, delta] = call
    ? [
        { type: 'tool_use', id: `toolu_${id}`, name: call.name, input: {} },
        { type: 'input_json_delta', partial_json: JSON.stringify(call.input) },
      ]
    : [
        { type: 'text', text: '' },
        { type: 'text_delta', text: 'Done.' },
      ]
  const message = { id: `msg_${id}`, type: 'message', role: 'assistant', model: 'mock', content: [], usage }
  return [
    { type: 'message_start', message },
    { type: 'content_block_start', index: 0, content_block: block },
    { type: 'content_block_delta', index: 0, delta },
    { type: 'content_block_stop', index: 0 },
    { type: 'message_delta', delta: { stop_reason: call ? 'tool_use' : 'end_turn' }, usage },
    { type: 'message_stop' },
  ]
}

/** OpenAI's Responses API. */
function responseEvents(call, id) {
  const named = { call_id: `call_${id}`, name: call?.name }
  const item = !call
    ? { type: 'message', role: 'assistant', id: `msg_${id}`, content: [{ type: 'output_text', text: 'Done.' }] }
    : typeof call.input === 'string'
      ? { type: 'custom_tool_call', ...named, input: call.input }
      : { type: 'function_call', ...named, arguments: JSON.stringify(call.input) }
  return [
    { type: 'response.created', response: { id: `resp_${id}` } },
    { type: 'response.output_item.done', item },
    { type: 'response.completed', response: { id: `resp_${id}` } },
  ]
}

/** Google's Gemini API. Its events have no type. */
function contentEvents(call) {
  const part = call ? { functionCall: { name: call.name, args: call.input } } : { text: 'Done.' }
  return [{ candidates: [{ content: { role: 'model', parts: [part] }, finishReason: 'STOP' }] }]
}

/** By the end of the request's path. */
const APIS = { '/v1/messages': messageEvents, '/v1/responses': responseEvents, ':streamGenerateContent': contentEvents }
const requests = []

const server = createServer(async (request, response) => {
  const eventsFor = Object.entries(APIS).find(([end]) => request.url.split('?')[0].endsWith(end))?.[1]
  if (!eventsFor || request.method !== 'POST' || requests.length >= MAX_REQUESTS) return response.writeHead(404).end()
  const {
    messages,
    input,
    contents,
    systemInstruction,
    tools = [],
  } = JSON.parse(Buffer.concat(await request.toArray()).toString())
  // Requests without tools are the client's own, such as for a title.
  const index =
    tools.length > 0 ? requests.push(JSON.stringify(messages ?? input ?? [systemInstruction, contents])) - 1 : -1
  response.writeHead(200, { 'content-type': 'text/event-stream' })
  for (const event of eventsFor(script[index], index)) {
    response.write(`${event.type ? `event: ${event.type}\n` : ''}data: ${JSON.stringify(event)}\n\n`)
  }
  response.end()
})

execFileSync('ip', ['link', 'set', 'lo', 'up'])
await once(server.listen(new URL(url).port, new URL(url).hostname), 'listening')
const env = {
  ...process.env,
  ANTHROPIC_BASE_URL: url,
  ANTHROPIC_API_KEY: 'mock',
  GOOGLE_GEMINI_BASE_URL: url,
  GEMINI_API_KEY: 'mock',
}
const [code] = await once(spawn(process.execPath, command, { env, stdio: ['ignore', 2, 2] }), 'close')
process.stdout.write(JSON.stringify(requests), () => process.exit(code ?? 1))
