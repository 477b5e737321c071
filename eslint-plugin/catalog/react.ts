import type { Exports, Packages } from './api.js'
import { all, withDefault } from './traits.js'

const server: Exports = all({ kind: 'mount', app: 0 }, [
  'renderToPipeableStream',
  'renderToReadableStream',
  'renderToStaticMarkup',
  'renderToString',
])

export const react: Packages = {
  react: withDefault({
    Fragment: { kind: 'transparent' },
    Profiler: { kind: 'transparent' },
    StrictMode: { kind: 'transparent' },
    Suspense: { kind: 'boundary' },
    createContext: { kind: 'createContext' },
    createElement: { kind: 'createElement' },
    forwardRef: { kind: 'identity' },
    lazy: { kind: 'lazy' },
    memo: { kind: 'identity' },
    use: { kind: 'useContext' },
    useCallback: { kind: 'memo', callback: 0, deps: 1, returns: 'callback' },
    useContext: { kind: 'useContext' },
    useDeferredValue: { kind: 'identity' },
    useEffect: { kind: 'useEffect' },
    useInsertionEffect: { kind: 'useEffect' },
    useLayoutEffect: { kind: 'useEffect' },
    useMemo: { kind: 'memo', callback: 0, deps: 1, returns: 'result' },
    useRef: { kind: 'memo', callback: 0, returns: 'ref' },
    useState: { kind: 'memo', callback: 0, returns: 'state' },
  }),
  'react-dom': withDefault({
    createPortal: { kind: 'identity' },
    hydrate: { kind: 'mount', app: 0 },
    render: { kind: 'mount', app: 0 },
  }),
  'react-dom/client': withDefault({ createRoot: { kind: 'createRoot' }, hydrateRoot: { kind: 'mount', app: 1 } }),
  'react-dom/server': withDefault(server),
  'react-native': {
    AppRegistry: { kind: 'group', members: { registerComponent: { kind: 'mount', app: 1 } } },
    ...all({ kind: 'transparent' }, [
      'FlatList',
      'ImageBackground',
      'KeyboardAvoidingView',
      'Modal',
      'Pressable',
      'SafeAreaView',
      'ScrollView',
      'SectionList',
      'Text',
      'TouchableHighlight',
      'TouchableOpacity',
      'TouchableWithoutFeedback',
      'View',
    ]),
  },
  expo: { registerRootComponent: { kind: 'mount', app: 0 } },
  'next/dynamic': { default: { kind: 'dynamic' } },
}
