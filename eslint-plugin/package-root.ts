/** The folder of the installed package. The plugin's bundle lies at the same depth as this file, so it holds for both. */
export const PACKAGE_ROOT = new URL('../', import.meta.url)
