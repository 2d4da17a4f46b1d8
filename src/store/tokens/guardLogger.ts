import type { PayloadLogger } from 'payload'

import { hideTokens } from './hideTokens.js'

const LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'] as const

type Log = (...args: unknown[]) => void

const guarded = new WeakSet<Log | PayloadLogger>()

function guardLevels(logger: PayloadLogger): void {
  for (const level of LEVELS) {
    const log = logger[level] as Log | undefined
    if (!log || guarded.has(log) || logger.isLevelEnabled?.(level) === false) continue
    logger[level] = function (this: PayloadLogger, ...args: unknown[]): void {
      log.apply(this, hideTokens(args))
    }
    guarded.add(logger[level])
  }
}

/** Payload logs a route's error whole before any hook sees it, so tokens are taken out in the logger. */
export function guardLogger(logger: PayloadLogger): void {
  if (guarded.has(logger)) return
  guarded.add(logger)
  guardLevels(logger)
  // Pino makes new methods for a new level, and for each child.
  logger.on?.('level-change', (...args) => guardLevels(args[4] ?? logger))
}
