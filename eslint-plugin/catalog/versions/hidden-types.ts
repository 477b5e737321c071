// The types that Jotai 2 exports only from its declaration files, which Jotai 3 no longer lets anyone import.

export interface HiddenType {
  readonly parameters?: string
  /** The public function whose signature holds the type. */
  readonly heldBy?: { readonly from: string; readonly name: string }
  /** The same type on Jotai 2 and 3, given what the file calls that function. */
  definition(holder: string): string
}

const ATOM_WITH_STORAGE = { from: 'jotai/vanilla/utils', name: 'atomWithStorage' }
const CREATE_JSON_STORAGE = { from: 'jotai/vanilla/utils', name: 'createJSONStorage' }

/** `Parameters` sees only a function's last overload, and the asynchronous storages are in the one before it. */
const fromOverloadBeforeLast = (fn: string, parameters: string): string =>
  `typeof ${fn} extends {\n  (${parameters}): unknown;\n  (...last: never): unknown;\n}\n  ? Found\n  : never`

export const LOADABLE: HiddenType = {
  parameters: '<Value>',
  definition: () => `
  | { state: 'loading' }
  | { state: 'hasData'; data: Awaited<Value> }
  | { state: 'hasError'; error: unknown }`,
}

export const HIDDEN_TYPES: ReadonlyMap<string, HiddenType> = new Map<string, HiddenType>([
  ['Store', { heldBy: { from: 'jotai/vanilla', name: 'createStore' }, definition: (fn) => `ReturnType<typeof ${fn}>` }],
  ['Loadable', LOADABLE],
  [
    'SyncStorage',
    {
      parameters: '<Value>',
      heldBy: ATOM_WITH_STORAGE,
      definition: (fn) => `NonNullable<Parameters<typeof ${fn}<Value>>[2]>`,
    },
  ],
  [
    'AsyncStorage',
    {
      parameters: '<Value>',
      heldBy: ATOM_WITH_STORAGE,
      definition: (fn) => fromOverloadBeforeLast(`${fn}<Value>`, 'key: never, initial: never, storage: infer Found'),
    },
  ],
  ['SyncStringStorage', { heldBy: CREATE_JSON_STORAGE, definition: (fn) => `ReturnType<Parameters<typeof ${fn}>[0]>` }],
  [
    'AsyncStringStorage',
    { heldBy: CREATE_JSON_STORAGE, definition: (fn) => fromOverloadBeforeLast(fn, 'getStorage: () => infer Found') },
  ],
])

/** Those that another package now exports. */
export const MOVED_TYPES: ReadonlyMap<string, string> = new Map([['AtomFamily', 'jotai-family']])

/** A declaration of the type, with a `;` wherever a statement or member ends. */
export function declarationOf(type: HiddenType, name: string, holder = ''): string {
  const definition = type.definition(holder)
  return `type ${name}${type.parameters ?? ''} =${definition.startsWith('\n') ? '' : ' '}${definition};\n`
}
