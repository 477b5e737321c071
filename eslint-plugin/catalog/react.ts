import type { Packages } from './api.js'

export const react: Packages = {
  react: {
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
  },
  'react-dom': {
    createPortal: { kind: 'identity' },
    hydrate: { kind: 'mount', app: 0 },
    render: { kind: 'mount', app: 0 },
  },
  'react-dom/client': { createRoot: { kind: 'createRoot' }, hydrateRoot: { kind: 'mount', app: 1 } },
}
