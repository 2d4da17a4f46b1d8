/** As SQLite itself answers. Waiting would be in vain, and would hold up every other write. */
export class SelfLocked extends Error {
  override name = 'SelfLocked'

  constructor() {
    super(
      'SQLITE_BUSY: database is locked. A write was made without `req` inside an open transaction.',
    )
  }
}
