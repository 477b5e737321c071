// The marks that end a line of a rule case. Each says what ESLint must report on that line:
//
//   // !                        one report, with the rule's first message
//   // ! helper                 one report, with the message whose id is `helper`
//   // ! helper none            and the repair that it offers: `fix`, `suggest` or `none`. The id may be left out
//   // ! direct, helper fix     two reports, from left to right
const MARK = / \/\/ !((?:,? \w+)*)$/gm
const REPAIRS = ['fix', 'suggest', 'none']

export const withoutMarks = (text) => text.replace(MARK, '')

/** The reports that the marks of a text ask for, in ESLint's order. `repair` is undefined where any will do. */
export function markedReports(text, firstMessageId) {
  return text.split('\n').flatMap((line, index) => {
    const [mark] = line.matchAll(MARK)
    return (mark?.[1].split(',') ?? []).map((report) => {
      const words = report.split(' ').filter(Boolean)
      const repair = REPAIRS.includes(words.at(-1)) ? words.pop() : undefined
      return { line: index + 1, messageId: words.join(' ') || firstMessageId, repair }
    })
  })
}
