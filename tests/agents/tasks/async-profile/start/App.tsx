export function Profile({ id }: { id: number }) {
  return <h1>User {id}</h1>
}
