export { mendMigrations as alterSqliteInPlace } from './migrations/mendMigrations.js'
