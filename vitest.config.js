import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'
import { behaviourProjects } from './tests/behaviour/projects.js'

// V8 tunes for servers. A worker spends less CPU with more room for young objects and a less eager optimiser.
const execArgv = ['--min-semi-space-size=32', '--max-semi-space-size=32', '--no-turbo-inlining']
if (parseInt(process.versions.node) === 20) execArgv.push('--interrupt-budget=1000000')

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
          execArgv,
          testTimeout: 120_000,
          hookTimeout: 600_000,
        },
      },
      ...behaviourProjects.map((project) => ({ ...project, test: { ...project.test, execArgv } })),
    ],
  },
})
