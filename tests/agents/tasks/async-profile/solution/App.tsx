import { useAtomValue, useSetAtom } from 'jotai'
import { atomFamily } from 'jotai-family'
import { atomWithRefresh } from 'jotai/utils'
import { Suspense } from 'react'
import { ErrorBoundary } from 'react-error-boundary'

const nameFamily = atomFamily((id: number) =>
  atomWithRefresh(async (): Promise<string> => {
    const response = await fetch(`/api/users/${id}`)
    if (!response.ok) throw new Error(`Could not load user ${id}`)
    return (await response.json()).name
  }),
)

function Name({ id }: { id: number }) {
  return <p>{useAtomValue(nameFamily(id))}</p>
}

export function Profile({ id }: { id: number }) {
  const refresh = useSetAtom(nameFamily(id))
  return (
    <>
      <h1>User {id}</h1>
      <ErrorBoundary
        key={id}
        onReset={() => refresh()}
        fallbackRender={({ resetErrorBoundary }) => <button onClick={resetErrorBoundary}>Retry</button>}
      >
        <Suspense fallback="Loading">
          <Name id={id} />
        </Suspense>
      </ErrorBoundary>
    </>
  )
}
