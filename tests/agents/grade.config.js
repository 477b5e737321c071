// The vitest config that grade.js runs the tasks' behaviour tests with.
import { behaviourProjects } from '../behaviour/projects.js'

const { test, ...vite } = behaviourProjects.find((project) => project.test.name === 'react19-jotai3')

export default {
  ...vite,
  test: {
    ...test,
    include: ['tests/agents/tasks/*/behaviour.jsx'],
    provide: { ...test.provide, answers: process.env.ANSWERS },
    testTimeout: 20_000,
  },
}
