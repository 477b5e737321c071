import type { Exports, Packages } from './api.js'
import { all, withDefault } from './traits.js'

const server: Exports = all({ kind: 'mount', app: 0 }, [
  'renderToPipeableStream',
  'renderToReadableStream',
  'renderToStaticMarkup',
  'renderToString',
  'resume',
  'resumeToPipeableStream',
])

export const react: Packages = {
  react: withDefault({
    Activity: { kind: 'transparent' },
    Fragment: { kind: 'transparent' },
    Profiler: { kind: 'transparent' },
    StrictMode: { kind: 'transparent' },
    Suspense: { kind: 'boundary' },
    ViewTransition: { kind: 'transparent' },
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
    browser: { kind: 'browser' },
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

/**
 * The other exports of React, which were read and are treated like those of any package. A test fails when React has an
 * export that is neither here nor above, so that a new boundary, mount or effect is not missed.
 */
export const UNDESCRIBED_REACT: Readonly<Record<string, readonly string[]>> = {
  react: [
    // Hooks. A function that one is given counts as handed on.
    ...['useActionState', 'useDebugValue', 'useEffectEvent', 'useId', 'useImperativeHandle', 'useOptimistic'],
    ...['useReducer', 'useSyncExternalStore', 'useTransition', 'unstable_useCacheRefresh'],
    // They put nothing above a component.
    ...['Children', 'Component', 'PureComponent', 'cloneElement', 'createRef', 'isValidElement'],
    ...['act', 'addTransitionType', 'cache', 'cacheSignal', 'captureOwnerStack', 'startTransition', 'version'],
  ],
  'react-dom': [
    ...['flushSync', 'requestFormReset', 'unstable_batchedUpdates', 'useFormState', 'useFormStatus', 'version'],
    ...['preconnect', 'prefetchDNS', 'preinit', 'preinitModule', 'preload', 'preloadModule'],
  ],
  'react-dom/client': ['version'],
  'react-dom/server': ['version'],
  // They render ahead of time or for a request, which the call does not show, so what they are given is in doubt.
  'react-dom/static': [
    ...['prerender', 'prerenderToNodeStream', 'resumeAndPrerender', 'resumeAndPrerenderToNodeStream', 'version'],
  ],
}
