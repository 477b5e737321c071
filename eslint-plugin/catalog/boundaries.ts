// What whole packages do about Suspense.

/** Their published source renders no `Suspense`. */
export const WITHOUT_BOUNDARIES: ReadonlySet<string> = new Set([
  '@apollo/client',
  '@base-ui/react',
  '@chakra-ui/react',
  '@dnd-kit/core',
  '@dnd-kit/sortable',
  '@emotion/react',
  '@emotion/styled',
  '@floating-ui/react',
  '@gorhom/bottom-sheet',
  '@headlessui/react',
  '@hello-pangea/dnd',
  '@lingui/react',
  '@mantine/core',
  '@mantine/modals',
  '@mantine/notifications',
  '@mantine/spotlight',
  '@mui/lab',
  '@mui/material',
  '@mui/system',
  '@mui/x-date-pickers',
  '@posthog/react',
  '@react-oauth/google',
  '@sentry/react',
  '@solana/wallet-adapter-react',
  '@tanstack/react-query',
  '@tanstack/react-query-persist-client',
  '@trpc/react-query',
  '@xyflow/react',
  'antd',
  'cmdk',
  'focus-trap-react',
  'folds',
  'formik',
  'framer-motion',
  'motion',
  'next-auth',
  'next-intl',
  'next-themes',
  'notistack',
  'overlayscrollbars-react',
  'posthog-js',
  'radix-ui',
  'react-aria',
  'react-aria-components',
  'react-beautiful-dnd',
  'react-dnd',
  'react-error-boundary',
  'react-helmet-async',
  'react-hook-form',
  'react-hotkeys-hook',
  'react-i18next',
  'react-intl',
  'react-native',
  'react-native-gesture-handler',
  'react-native-keyboard-controller',
  'react-native-paper',
  'react-native-safe-area-context',
  'react-oidc-context',
  'react-redux',
  'react-resizable-panels',
  'react-transition-group',
  'styled-components',
  'swr',
  'urql',
  'vaul',
  'wagmi',
  'wouter',
])

/**
 * They render the app's routes or screens in a boundary that the app never wrote. React Navigation's navigators get
 * theirs from react-native-screens, which freezes a screen by suspending it.
 */
export const WITH_BOUNDARIES: ReadonlySet<string> = new Set([
  '@react-navigation/bottom-tabs',
  '@react-navigation/drawer',
  '@react-navigation/native-stack',
  '@react-navigation/stack',
  '@suspensive/react',
  '@tanstack/react-router',
  'expo-router',
  'react-freeze',
  'react-native-screens',
])

const packageOf = (specifier: string): string => specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/')

/** Whether no component of the package is, or renders, a Suspense boundary. */
export const hasNoBoundaries = (specifier: string): boolean =>
  specifier.startsWith('@radix-ui/') || WITHOUT_BOUNDARIES.has(packageOf(specifier))

/** Whether the package puts a Suspense boundary above the app's code by itself. */
export const bringsBoundaries = (specifier: string): boolean => WITH_BOUNDARIES.has(packageOf(specifier))
