import type { CollectionSlug, Payload } from 'payload'

import type { Id } from '../../engine/types.js'
import type { Lease } from '../locks/Lease.js'
import type { Deadline } from './Deadline.js'

import { giveWay } from '../../pacing/pace.js'
import { withoutValues } from '../database/withoutValues.js'
import { batchesOf } from '../reading/batchesOf.js'
import { DatabaseBusy } from './DatabaseBusy.js'
import { Gate } from './Gate.js'

type Written = { createdAt?: null | string; id: Id; updatedAt?: null | string }

/** A row that shows whether the commit took effect. */
export type Proof = Written & { collection: CollectionSlug }

type Step = () => unknown

/**
 * Writes that stand or fall together: a database transaction or, where there are none, a list of
 * steps that take the writes back. One inside another can fail without ending the outer one.
 */
export class Scope {
  /** Set while one of the plugin's operations is at work in it. */
  deadline?: Deadline
  /** Why it may not be committed: part of it failed, and could not be taken back by itself. */
  doomedBy?: Error
  /** What the adapter knows it by, whether or not there is a transaction. */
  readonly id: number | string
  /** Leases to give up at the end, by key. */
  readonly leases: Map<string, Lease>
  /** The scopes inside this one take turns, as savepoints must. */
  readonly nesting = new Gate(1)
  readonly outer?: Scope
  proof?: Proof
  state: 'committed' | 'open' | 'rolled back' = 'open'
  /** Set when there is a real transaction. */
  readonly transactionID?: number | string
  /** Payload runs the documents of a bulk update side by side. Here they take turns. */
  readonly turn: Gate
  /** How many writes through the adapter have begun in it, and how many are still under way. */
  readonly writes = { begun: 0, running: 0 }

  readonly #ending: Step[] = []
  readonly #next: Step[] = []
  readonly #payload
  readonly #touched: Map<CollectionSlug, Set<Id>>
  readonly #undo: Step[] = []

  constructor(
    payload: Payload,
    { id, isTransaction, outer }: { id: number | string; isTransaction: boolean; outer?: Scope },
  ) {
    this.#payload = payload
    this.#touched = outer ? outer.#touched : new Map<CollectionSlug, Set<Id>>()
    this.id = id
    this.leases = outer?.leases ?? new Map<string, Lease>()
    this.outer = outer
    this.transactionID = isTransaction ? id : undefined
    this.turn = outer?.turn ?? new Gate(1)
  }

  get isOpen(): boolean {
    return this.state === 'open' && (this.outer?.isOpen ?? true)
  }

  get outermost(): Scope {
    return this.outer?.outermost ?? this
  }

  /** Throws if the scope has ended, or another process has taken a lease for abandoned. */
  async confirmLocks(): Promise<void> {
    for (const lease of this.leases.values()) await lease.confirm()
    if (!this.isOpen) throw new DatabaseBusy()
  }

  /** Gives up what it holds, now that its writes stand or are gone. */
  async end(): Promise<void> {
    if (!this.outer) await this.release()
    await this.#run(this.#ending, 'A booking change could not be cleared away.')
  }

  /** The writes stand by now, so a step that fails is only logged. */
  finish(): Promise<void> {
    return this.#run(this.#next, 'A step after a booking change failed.')
  }

  /** Its writes now stand or fall with those of the outer scope. */
  mergeInto(outer: Scope): void {
    this.state = 'committed'
    outer.#next.push(...this.#next.splice(0))
    outer.#undo.unshift(...this.#undo.splice(0))
    outer.doomedBy ??= this.doomedBy
    outer.proof = this.proof ?? outer.proof
    outer.writes.begun += this.writes.begun
  }

  noteDeletion(collection: CollectionSlug, id: Id): void {
    this.touched(collection).add(id)
    if (this.proof?.collection === collection && this.proof.id === id) this.proof = undefined
    this.outer?.noteDeletion(collection, id)
  }

  noteWrite(collection: CollectionSlug, { createdAt, id, updatedAt }: Written): void {
    this.touched(collection).add(id)
    this.proof = { collection, createdAt, id, updatedAt }
  }

  onCommit(step: Step): void {
    this.#next.push(step)
  }

  /** For a commit and a rollback alike. */
  onEnd(step: Step): void {
    this.#ending.push(step)
  }

  /** What takes a write back where there is no transaction to do so. */
  async onRollback(undo: Step): Promise<void> {
    if (this.transactionID) return
    this.#undo.unshift(undo)
    // The write was under way when its time ran out.
    if (!this.isOpen) await this.#takeBack()
  }

  async release(keep?: Set<string>): Promise<void> {
    const leases = [...this.leases].filter(([key]) => !keep?.has(key))
    for (const [key] of leases) this.leases.delete(key)
    for (const [index, batch] of [...batchesOf(leases, 5)].entries()) {
      if (index > 0) await giveWay()
      await Promise.all(batch.map(([, lease]) => lease.release()))
    }
  }

  async rollBack(): Promise<void> {
    this.state = 'rolled back'
    await this.#takeBack()
    await this.end()
  }

  /** The rows that this scope has written or deleted. */
  touched(collection: CollectionSlug): Set<Id> {
    const ids = this.#touched.get(collection) ?? new Set<Id>()
    this.#touched.set(collection, ids)
    return ids
  }

  async #run(steps: Step[], msg: string): Promise<void> {
    for (const step of steps.splice(0)) {
      try {
        await step()
      } catch (error) {
        this.#payload.logger.error({ err: withoutValues(error), msg })
      }
    }
  }

  #takeBack(): Promise<void> {
    return this.#run(this.#undo, 'A failed booking change could not be taken back.')
  }
}
