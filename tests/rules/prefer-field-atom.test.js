import { cases } from '../support/cases.js'

const RULE = 'prefer-field-atom'

cases(RULE, {
  'one field of several': `
    const userAtom = atom({ name: '', age: 0 })
    export function A() { const user = useAtomValue(userAtom); return user.name + user.name } // ! suggest
    export function B() { const { age } = useAtomValue(userAtom); return age } // ! suggest
    export function C() { return useAtomValue(userAtom).name } // ! suggest`,
  'one field, through a hook': {
    'hooks.ts': `+const userAtom = atom({ name: '', age: 0 })
      export const useUser = () => useAtomValue(userAtom)
      export function useSession() { const [user, setUser] = useAtom(userAtom); return { user, setUser } }
      export function useFields() { const user = useAtomValue(userAtom); return { title: user.name, age: user.age, both: user.name + user.age } }`,
    'App.tsx': `import { useFields, useSession, useUser } from './hooks'
      export function A() { const { name } = useUser(); return name } // ! wrapper none
      export function B() { const { user, setUser } = useSession(); return <p onClick={setUser}>{user.age}</p> } // ! wrapper none
      export function C() { const { title } = useFields(); return title } // ! wrapper none
      export function D() { const { title, age } = useFields(); return title + age }
      export function E() { const { both } = useFields(); return both }
      export function F() { const { name } = useUser(); const { age } = useUser(); return name + age }`,
  },
  'one entry of a collection': `
    const idsAtom = atom(new Set<string>()), listAtom = atom([{ id: '' }]), byIdAtom = atom<Record<string, number>>({}), textAtom = atom('')
    type Props = { id: string; ids: string[] }
    export function A({ id }: Props) { const ids = useAtomValue(idsAtom); return ids.has(id) } // ! entry suggest
    export function B({ id }: Props) { return useAtomValue(listAtom).find((each) => each.id === id) } // ! entry suggest
    export function C({ id }: Props) { const byId = useAtomValue(byIdAtom); return byId[id] } // ! entry suggest
    export function D({ id }: Props) { const list = useAtomValue(listAtom); return useMemo(() => list?.some((each) => each.id === id), [list, id]) } // ! entry none
    export function E({ ids }: Props) { const chosen = useAtomValue(idsAtom); return ids.filter((id) => chosen.has(id)) }
    export function F({ id }: Props) { const ids = useAtomValue(idsAtom); return ids.has(id) && ids.size }
    export function G({ id }: Props) { return useAtomValue(textAtom).includes(id) }`,
  'one entry that is looked up twice': `
    const listAtom = atom([{ id: '', name: '' }]), namesAtom = atom(new Map<string, string>())
    type Props = { id: string; other: string }
    export function A({ id }: Props) { const names = useAtomValue(namesAtom); return names.has(id) ? names.get(id) : id } // ! entry none
    export function B({ id }: Props) { const list = useAtomValue(listAtom); return [list.some((each) => each.id === id), list.find((each) => each.id === id)] } // ! entry none
    export function C({ id, other }: Props) { const names = useAtomValue(namesAtom); return names.get(id) ?? names.get(other) }
    export function D({ id }: Props) { const names = useAtomValue(namesAtom); return <p onClick={() => show(names.get(id))}>{names.has(id)}</p> }`,
  'fields that only a schema shows': {
    'schemas.ts': `import { z } from 'zod'
      export const stats = z.object({ load: z.number(), uptime: z.number() }).optional()
      export const single = z.object({ load: z.number() })
      export const changed = z.object({ load: z.number(), uptime: z.number() }).transform(toGauge)`,
    'App.tsx': `+import type { z } from 'zod'
      import { changed, single, stats } from './schemas'
      const statsAtom = atom<z.infer<typeof stats>>(undefined)
      const singleAtom = atom<z.infer<typeof single> | null>(null), changedAtom = atom<z.infer<typeof changed> | null>(null)
      export function A() { return useAtomValue(statsAtom)?.load } // !
      export function B() { return [useAtomValue(singleAtom)?.load, useAtomValue(changedAtom)?.load] }`,
  },
  'schemas of valibot and yup': `import * as v from 'valibot'
    import { number, object, type InferType } from 'yup'
    const size = v.optional(v.object({ width: v.number(), height: v.number() })), point = object({ x: number(), y: number() }).required()
    const sizeAtom = atom<v.InferOutput<typeof size>>(undefined), pointAtom = atom<InferType<typeof point> | null>(null)
    export function A() { return useAtomValue(sizeAtom)?.width } // !
    export function B() { return useAtomValue(pointAtom)?.x } // !`,
  'more than one field, the whole object, or no record': `
    const userAtom = atom({ name: '', age: 0 }), listAtom = atom([1]), oneAtom = atom({ name: '' })
    export function A() { const user = useAtomValue(userAtom); return user.name + user.age }
    export function B() { const user = useAtomValue(userAtom); return <Card user={user} title={user.name} /> }
    export function C() { return useAtomValue(listAtom).length + useAtomValue(oneAtom).name }`,
})

cases('prefer-field-atom', {
  'a selector that picks fields into a new object': `
    const chatAtom = atom({ peer: '', avatar: '', draft: '' })
    export const a = selectAtom(chatAtom, (chat) => ({ peer: chat.peer, avatar: chat.avatar })) // ! selector suggest
    export const b = selectAtom(chatAtom, ({ peer }) => ({ peer })) // ! selector suggest
    export const c = selectAtom(chatAtom, ({ peer }) => ({ peer }), (a, b) => a.peer === b.peer)
    export const d = selectAtom(chatAtom, ({ peer, avatar, draft }) => ({ peer, avatar, draft }))
    export const e = selectAtom(chatAtom, (chat) => ({ peer: chat.peer, label: labelOf(chat) }))`,
})
