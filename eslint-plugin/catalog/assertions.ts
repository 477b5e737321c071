/** Packages whose functions throw unless their first argument passes a test. */
export const ASSERTION_PACKAGES: ReadonlySet<string> = new Set([
  '@epic-web/invariant',
  'assert',
  'assert/strict',
  'invariant',
  'node:assert',
  'node:assert/strict',
  'outvariant',
  'tiny-invariant',
  'ts-invariant',
])
