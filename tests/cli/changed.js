import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { writeFiles } from '../support/project.js'
import { createRepository } from './support.js'

export const IMPORTS =
  "import { atom, getDefaultStore, useAtom, useAtomValue, useSetAtom } from 'jotai'\n" +
  "import { atomFamily, atomWithStorage, RESET, selectAtom, unwrap, useAtomCallback, useResetAtom } from 'jotai/utils'; " +
  "import { Suspense, useCallback, useEffect, useMemo } from 'react'; import { createRoot } from 'react-dom/client'\n"

/** A repository in which each `«old¦new»` has been replaced. A file that ends up empty is deleted. */
export function changed(files) {
  const side = (index) =>
    Object.entries(files).map(([path, text]) => {
      const code = text.replace(/«([^]*?)¦([^]*?)»/g, (_, ...both) => both[index])
      return [path, code ? IMPORTS + code : null]
    })
  const root = createRepository(Object.fromEntries(side(0)))
  for (const [path, text] of side(1)) if (text === null) rmSync(join(root, path))
  writeFiles(root, Object.fromEntries(side(1)))
  return root
}
