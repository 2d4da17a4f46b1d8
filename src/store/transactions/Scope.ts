import type { CollectionSlug, Payload } from 'payload'

import type { Id } from '../../engine/types.js'
import type { Lease } from '../locks/acquireLease.js'

import { dialectOf } from '../database/dialect.js'
import { literal, runSql, tableOf } from '../database/sql.js'
import { withoutValues } from '../withoutValues.js'
import { DatabaseBusy } from './DatabaseBusy.js'
import { Gate } from './Gate.js'

type Written = { createdAt?: null | string; id: Id; updatedAt?: null | string }

const timeOf = (value: unknown): number => new Date(value as Date | string).getTime()

/**
 * Writes that stand or fall together: a database transaction or, where there are none, a list of
 * steps that take the writes back.
 */
export class Scope {
  /** Leases to give up at the end, by key. */
  readonly leases = new Map<string, Lease>()
  state: 'committed' | 'open' | 'rolled back' = 'open'
  /** Set when there is a real transaction. */
  readonly transactionID?: number | string
  /** Payload runs the documents of a bulk update side by side. Here they take turns. */
  readonly turn = new Gate(1)

  readonly #next: (() => unknown)[] = []
  readonly #payload
  #proof?: Written & { collection: CollectionSlug }
  readonly #touched = new Map<CollectionSlug, Set<Id>>()
  readonly #undo: (() => Promise<unknown>)[] = []

  constructor(payload: Payload, transactionID?: number | string) {
    this.#payload = payload
    this.transactionID = transactionID
  }

  /** Throws if the scope has ended, or another process has taken a lease for abandoned. */
  async confirmLocks(): Promise<void> {
    for (const lease of this.leases.values()) await lease.confirm()
    if (this.state !== 'open') throw new DatabaseBusy()
  }

  /** Payload's SQL adapters swallow a failed COMMIT, so the last row written is read back. */
  async confirmStored(): Promise<void> {
    const { db } = this.#payload
    if (!this.#proof || !this.transactionID || dialectOf(db) === 'mongodb') return
    const { collection, createdAt, id, updatedAt } = this.#proof
    const [row] = await runSql(
      db,
      `select created_at, updated_at from ${tableOf(db, collection)} where id = ${literal(id)}`,
    )
    // SQLite gives a lost row's id to the next one.
    const isOurs = row && timeOf(row.created_at) === timeOf(createdAt)
    if (!isOurs || timeOf(row.updated_at) < timeOf(updatedAt)) throw new DatabaseBusy()
  }

  /** The writes stand by now, so a step that fails is only logged. */
  async finish(): Promise<void> {
    for (const step of this.#next.splice(0)) {
      try {
        await step()
      } catch (error) {
        const msg = 'A step after a booking change failed.'
        this.#payload.logger.error({ err: withoutValues(error), msg })
      }
    }
  }

  noteDeletion(collection: CollectionSlug, id: Id): void {
    this.touched(collection).add(id)
    if (this.#proof?.collection === collection && this.#proof.id === id) this.#proof = undefined
  }

  noteWrite(collection: CollectionSlug, { createdAt, id, updatedAt }: Written): void {
    this.touched(collection).add(id)
    this.#proof = { collection, createdAt, id, updatedAt }
  }

  onCommit(step: () => unknown): void {
    this.#next.push(step)
  }

  /** What takes a write back where there is no transaction to do so. */
  onRollback(undo: () => Promise<unknown>): void {
    if (!this.transactionID) this.#undo.unshift(undo)
  }

  async release(keep?: Set<string>): Promise<void> {
    const leases = [...this.leases].filter(([key]) => !keep?.has(key))
    for (const [key] of leases) this.leases.delete(key)
    await Promise.all(leases.map(([, lease]) => lease.release()))
  }

  async rollBack(): Promise<void> {
    this.state = 'rolled back'
    for (const undo of this.#undo.splice(0)) {
      await undo().catch((err: unknown) =>
        this.#payload.logger.error({
          err,
          msg: 'A failed booking change could not be taken back.',
        }),
      )
    }
    await this.release()
  }

  /** The rows that this scope has written or deleted. */
  touched(collection: CollectionSlug): Set<Id> {
    const ids = this.#touched.get(collection) ?? new Set<Id>()
    this.#touched.set(collection, ids)
    return ids
  }
}
