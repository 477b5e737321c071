import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'
import { behaviourProjects } from './tests/behaviour/projects.js'

export default defineConfig({
  test: {
    globalSetup: './scripts/build.js',
    // Vitest would leave one core idle, which is half of a small machine.
    maxWorkers: availableParallelism(),
    projects: [
      {
        test: {
          name: 'plugin',
          include: ['tests/**/*.test.{js,ts}'],
          exclude: ['**/node_modules/**', 'tests/behaviour/**'],
          // Rules swallow their own faults for users; here those must fail the test.
          env: { JOTAI_LINT_THROW: '1' },
          // Node loads the build far sooner than Vite transforms it.
          server: { deps: { external: [/\/dist\//] } },
          // A worker loads and warms up TypeScript and ESLint once, not for each file. So a test must leave no state behind.
          isolate: false,
          restoreMocks: true,
          unstubEnvs: true,
          testTimeout: 120_000,
          hookTimeout: 600_000,
        },
      },
      ...behaviourProjects,
    ],
  },
})
