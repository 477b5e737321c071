import { useAtom, useAtomValue } from 'jotai'
import { atomWithStorage } from 'jotai/utils'

const bookmarksAtom = atomWithStorage<string[]>('bookmarks', [], undefined, { getOnInit: true })

export function BookmarkButton({ id }: { id: string }) {
  const [, setBookmarks] = useAtom(bookmarksAtom)
  return <button onClick={() => setBookmarks((ids) => (ids.includes(id) ? ids : [...ids, id]))}>Bookmark</button>
}

export function BookmarkCount() {
  return <p>{useAtomValue(bookmarksAtom).length} saved</p>
}
