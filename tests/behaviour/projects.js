/** One vitest project for each pair of React and Jotai that the behaviour tests run on. */
export const behaviourProjects = []
