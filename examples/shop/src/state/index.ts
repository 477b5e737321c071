export * from './cart'
export * from './catalog'
