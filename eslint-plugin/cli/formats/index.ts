import type { Report } from './report.js'

const FORMATTERS = {
  stylish: () => import('./stylish.js'),
  json: () => import('./json.js'),
  github: () => import('./github.js'),
  gitlab: () => import('./gitlab.js'),
  sarif: () => import('./sarif.js'),
  markdown: () => import('./markdown.js'),
}

export type Format = keyof typeof FORMATTERS
export const FORMATS = Object.keys(FORMATTERS) as Format[]

export async function format(name: Format, report: Report): Promise<string> {
  const isFramed = name === 'stylish' && report.columns !== undefined
  const lines = (await (isFramed ? import('./framed.js') : FORMATTERS[name]())).render(report)
  return lines.map((line) => `${line}\n`).join('')
}
