// Settings that were written by hand may name this path. The plugin is the folder skills/, because Claude Code runs
// `npm ci` in a plugin that has a lockfile.
import '../skills/.claude-plugin/lint-edit.mjs'
