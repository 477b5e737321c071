import type { OxlintConfig } from 'oxlint'
import host from './host-plugin.js'

const config: OxlintConfig = {
  plugins: [],
  categories: { correctness: 'off' },
  jsPlugins: ['./host-plugin.js'],
  rules: { [`${host.meta.name}/all`]: 'error' },
}

export default config
