import parser from '@typescript-eslint/parser'
import { defineConfig } from 'eslint/config'
// In your own project: import jotai from 'eslint-plugin-jotai'
import jotai from '../../dist/index.js'

export default defineConfig({ files: ['**/*.{ts,tsx}'], languageOptions: { parser } }, jotai.configs.recommended)
