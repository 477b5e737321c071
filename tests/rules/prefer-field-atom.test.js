import { cases } from '../support/cases.js'

const RULE = 'prefer-field-atom'

cases(RULE, {
  'one field of several': `
    const userAtom = atom({ name: '', age: 0 })
    export function A() { const user = useAtomValue(userAtom); return user.name + user.name } // ! suggest
    export function B() { const { age } = useAtomValue(userAtom); return age } // ! suggest
    export function C() { return useAtomValue(userAtom).name } // ! suggest`,
  'more than one field, the whole object, or no record': `
    const userAtom = atom({ name: '', age: 0 }), listAtom = atom([1]), oneAtom = atom({ name: '' })
    export function A() { const user = useAtomValue(userAtom); return user.name + user.age }
    export function B() { const user = useAtomValue(userAtom); return <Card user={user} title={user.name} /> }
    export function C() { return useAtomValue(listAtom).length + useAtomValue(oneAtom).name }`,
})
