// Whether React Compiler memoises a component or hook, which changes what happens to the things that it makes.
import { join } from 'node:path'
import { labelOf } from '../flow/components.js'
import type { Project } from '../project.js'
import { calledName, isComponentName, isHookName } from '../syntax/names.js'
import { closest, isCall, isClass, isFunction, isType, keyOf, literalText, unwrap } from '../syntax/nodes.js'
import type { Fn, Node } from '../syntax/nodes.js'
import { sourceOf } from '../syntax/source.js'
import { walk } from '../syntax/walk.js'
import { query } from '../query.js'

/** `annotated`: only the functions that ask for it with "use memo". */
type Mode = 'all' | 'annotated' | 'off'

/** `forced`: also the functions that do not look like components or hooks to it. */
type Setting = Mode | 'forced'

const PACKAGES = ['babel-plugin-react-compiler', 'react-compiler-runtime', 'react-compiler-webpack']
const CONFIGS = ['next', 'vite', 'rsbuild', 'rspack', 'babel', 'webpack', 'app'].map((tool) => `${tool}.config`)

const isFalse = (node: Node): boolean => node.type === 'Literal' && node.value === false

/** What a build config says about the compiler. */
function modesIn(config: Node): Setting[] {
  const modes: Setting[] = []
  walk(config, (node) => {
    if (PACKAGES.includes(literalText(node) ?? '')) modes.push('all')
    if (node.type !== 'Property' || node.parent.type !== 'ObjectExpression') return
    const key = keyOf(node)
    if (key === 'reactCompiler') modes.push(isFalse(unwrap(node.value)) ? 'off' : 'all')
    if (key === 'compilationMode' && literalText(node.value) === 'annotation') modes.push('annotated')
    if (key === 'compilationMode' && literalText(node.value) === 'all') modes.push('forced')
  })
  return modes
}

/** Expo turns it on in `app.json`. */
function isOnInExpo(project: Project, directory: string): boolean {
  try {
    const app = JSON.parse(project.read(join(directory, 'app.json')) ?? '{}') as {
      expo?: { experiments?: { reactCompiler?: unknown } }
    }
    return Boolean(app.expo?.experiments?.reactCompiler)
  } catch {
    return false
  }
}

const settingOf = query(
  'compiler',
  (project, path): Setting => {
    const { directory, dependencies } = project.packageOf(path)
    const modes = CONFIGS.flatMap((stem) => {
      const file = project.findScript(join(directory, stem))
      const config = file && project.load(file)
      return config ? modesIn(config.program) : []
    })
    if (modes.includes('annotated')) return 'annotated'
    if (modes.includes('forced')) return 'forced'
    if (modes.length > 0) return modes.includes('all') ? 'all' : 'off'
    // The config may be one that is not read here, but nobody installs the compiler for another reason.
    const isOn =
      PACKAGES.some((name) => dependencies.has(name)) || (dependencies.has('expo') && isOnInExpo(project, directory))
    return isOn ? 'all' : 'off'
  },
  { per: 'package' },
)

export function compilerModeOf(project: Project, path: string): Mode {
  const setting = settingOf(project, path)
  return setting === 'forced' ? 'all' : setting
}

const OPT_IN = ['use memo', 'use forget']
const OPT_OUT = ['use no memo', 'use no forget']

const opensWith = (block: Node, directives: readonly string[]): boolean =>
  isType(block, 'Program', 'BlockStatement') &&
  block.body.some((each) => 'directive' in each && directives.includes(each.directive ?? ''))

function hasHookOrMarkup(fn: Fn): boolean {
  let found = false
  walk(fn.body, (node) => {
    found ||= isType(node, 'JSXElement', 'JSXFragment') || (isCall(node) && isHookName(calledName(node)))
    return !isFunction(node)
  })
  return found
}

/** The compiler goes by the name that a function is declared with, or by a `memo` or `forwardRef` right around it. */
function isRecognised(fn: Fn): boolean {
  const { parent } = fn
  const id = fn.type === 'FunctionDeclaration' ? fn.id : parent.type === 'VariableDeclarator' ? parent.id : undefined
  const name = id?.type === 'Identifier' ? id.name : undefined
  const isWrapped = isCall(parent) && ['memo', 'forwardRef'].includes(calledName(parent) ?? '')
  return (isWrapped || isComponentName(name) || isHookName(name)) && hasHookOrMarkup(fn)
}

/** Whether the compiler is set up to take this function. It may still give up on it, which cannot be seen from here. */
export function isCompiled(project: Project, renderer: Fn): boolean {
  const { path, program } = sourceOf(renderer)
  const setting = settingOf(project, path)
  if (setting === 'off' || closest(renderer, isClass) || opensWith(program, OPT_OUT)) return false
  // A function that it takes is compiled as a whole, so one that opts out does so for those in it.
  const outer = closest(renderer, isFunction)
  if (opensWith(renderer.body, OPT_OUT) || (outer && isRecognised(outer) && opensWith(outer.body, OPT_OUT)))
    return false
  if (setting === 'forced' || opensWith(renderer.body, OPT_IN)) return true
  return setting === 'all' && isRecognised(renderer)
}

/** For a message: when a component or hook makes anew what is written in its body. */
export const whenRemadeBy = (project: Project, renderer: Fn): string =>
  isCompiled(project, renderer)
    ? `whenever React Compiler does not memoise ${labelOf(renderer)}`
    : `on every render of ${labelOf(renderer)}`
