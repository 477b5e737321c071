name: Jotai review
description: Annotates the Jotai problems that a change introduces, and says in the job summary what to check.

inputs:
  since:
    description: >-
      The ref to compare with. By default it is the base of the pull request or merge queue, and other events check
      everything. An empty string checks everything.
    default: ${{ github.base_ref && format('origin/{0}', github.base_ref) || github.event.merge_group.base_sha }}
  paths:
    description: Files and folders to check, one a line, from the working directory.
    default: '.'
  working-directory:
    description: Where the project that has eslint-plugin-jotai installed is.
    default: '.'
  preset:
    description: recommended, strict or all. The project's ESLint config wins over it.
    default: ''
  max-warnings:
    description: Fail on more warnings than this.
    default: ''
  fail-on-findings:
    description: With false, findings are shown but the step passes. A run that could not check anything still fails.
    default: 'true'
  graph:
    description: With false, the job summary leaves out what to check in the app's state.
    default: 'true'
  sarif-file:
    description: Also write SARIF to this file, from the working directory.
    default: ''

outputs:
  errors:
    description: The number of errors.
    value: ${{ steps.review.outputs.errors }}
  warnings:
    description: The number of warnings.
    value: ${{ steps.review.outputs.warnings }}
  sarif-file:
    description: The absolute path of the SARIF file, where one was written.
    value: ${{ steps.review.outputs.sarif-file }}

runs:
  using: composite
  steps:
    - id: review
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      # Inputs travel as variables, so that no shell reads a branch's name.
      env:
        INPUT_SINCE: ${{ inputs.since }}
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_PRESET: ${{ inputs.preset }}
        INPUT_MAX_WARNINGS: ${{ inputs.max-warnings }}
        INPUT_FAIL_ON_FINDINGS: ${{ inputs.fail-on-findings }}
        INPUT_GRAPH: ${{ inputs.graph }}
        INPUT_SARIF_FILE: ${{ inputs.sarif-file }}
      run: node "$GITHUB_ACTION_PATH/review.mjs"
