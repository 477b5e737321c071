import { atom, useAtomValue, useSetAtom } from 'jotai'

const bookmarksAtom = atom(new Set<string>())

export function BookmarkButton({ id }: { id: string }) {
  const setBookmarks = useSetAtom(bookmarksAtom)
  return <button onClick={() => setBookmarks((ids) => new Set(ids).add(id))}>Bookmark</button>
}

export function BookmarkCount() {
  return <p>{useAtomValue(bookmarksAtom).size} saved</p>
}
