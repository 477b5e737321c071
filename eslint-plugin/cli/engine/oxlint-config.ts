import type { OxlintConfig } from 'oxlint'
import host from './host-plugin.js'

const config: OxlintConfig = {
  plugins: [],
  categories: { correctness: 'off' },
  jsPlugins: ['./host-plugin.js'],
  rules: Object.fromEntries(Object.keys(host.rules).map((name) => [`${host.meta.name}/${name}`, 'error'])),
}

export default config
