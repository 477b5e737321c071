// Loading the plugin's modules one by one takes several times as long as loading them joined, on every lint run.
export default {
  input: 'dist/index.js',
  external: /^[^./\\](?!:)/,
  platform: 'node',
  output: { file: 'dist/index.js' },
}
