import type {
  BaseDatabaseAdapter,
  CollectionSlug,
  FlattenedField,
  Payload,
  PayloadRequest,
  Where,
} from 'payload'

import type { Id } from '../../engine/types.js'
import type { SqlRow } from './sql.js'

import { toId } from '../schema/ids.js'
import { dialectOf } from './dialect.js'
import { columnOf, literal, literals, runSql, tableNameOf, tableOf } from './sql.js'

type Source = { db: BaseDatabaseAdapter; fields: FlattenedField[]; slug: CollectionSlug }

/** Where a `hasMany` relationship keeps its ids. */
function relationOf(
  { db, slug }: Source,
  field: FlattenedField,
): { from: string; id: string } | undefined {
  if (field.type !== 'relationship' || !field.hasMany) return undefined
  const table = tableOf(db, slug, { relationships: true })
  return {
    from: `from ${table} where path = ${literal(field.name)}`,
    id: `"${tableNameOf(db, String(field.relationTo))}_id"`,
  }
}

function toSelection(source: Source, field: FlattenedField): string {
  const { db, slug } = source
  const [list, row] =
    dialectOf(db) === 'postgres'
      ? ['json_agg', 'json_build_array']
      : ['json_group_array', 'json_array']
  if (field.type === 'array') {
    const columns = field.flattenedFields.map(columnOf).join(', ')
    const table = tableOf(db, slug, { array: field.name })
    return `(select ${list}(${row}(${columns})) from ${table} where _parent_id = main.id)`
  }
  if (field.type === 'select' && field.hasMany) {
    return `(select ${list}(value) from ${tableOf(db, slug, { array: field.name })} where parent_id = main.id)`
  }
  const relation = relationOf(source, field)
  return relation
    ? `(select ${list}(${relation.id}) ${relation.from} and parent_id = main.id)`
    : columnOf(field)
}

function toValue(payload: Payload, field: FlattenedField, value: unknown): unknown {
  if (value === null) return null
  if (field.type === 'number') return Number(value)
  if (field.type === 'checkbox') return Boolean(value)
  if (field.type === 'date') return new Date(value as string).toISOString()
  if (field.type === 'relationship' && !field.hasMany) {
    return toId(payload, field.relationTo as CollectionSlug, value)
  }
  if (field.type !== 'array' && !('hasMany' in field && field.hasMany)) return value

  const list = (typeof value === 'string' ? JSON.parse(value) : value) as unknown[][]
  if (field.type !== 'array') return list
  return list.map((row) =>
    Object.fromEntries(
      field.flattenedFields.map((each, i) => [each.name, toValue(payload, each, row[i])]),
    ),
  )
}

const COMPARISONS: Record<string, (operand: never) => string> = {
  exists: (wanted: boolean) => (wanted ? 'is not null' : 'is null'),
  greater_than: (value: string) => `> ${literal(value)}`,
  in: (values: Id[]) => `in ${literals(values)}`,
  less_than: (value: string) => `< ${literal(value)}`,
  // For checkboxes.
  equals: (value: boolean) => `is ${Boolean(value)}`,
}

function toCondition(source: Source, where: Where): string {
  const terms = Object.entries(where).map(([name, condition]) => {
    if (Array.isArray(condition)) {
      return `(${condition.map((each) => toCondition(source, each)).join(` ${name} `)})`
    }
    const [operator = '', operand] = Object.entries(condition)[0] ?? []
    // As in Payload, a value that is not set differs from every other.
    if (operator === 'not_equals') {
      const value = typeof operand === 'string' ? literal(operand) : Boolean(operand)
      return `(${columnOf({ name })} = ${value}) is not true`
    }
    const test = COMPARISONS[operator]!(operand as never)
    const field = source.fields.find((each) => each.name === name)
    const relation = field && relationOf(source, field)
    return relation
      ? `id in (select parent_id ${relation.from} and ${relation.id} ${test})`
      : `${columnOf(field ?? { name })} ${test}`
  })
  return terms.join(' and ')
}

/** `wanted` maps each field to `true` or, for an array, to its own fields. */
export type Selection = Record<string, Record<string, true> | true>

const pick = (fields: FlattenedField[], wanted: Selection): FlattenedField[] =>
  fields.flatMap((field) => {
    const inner = wanted[field.name]
    if (typeof inner !== 'object' || field.type !== 'array') return inner ? field : []
    return { ...field, flattenedFields: pick(field.flattenedFields, inner) }
  })

/**
 * Reads plain fields, arrays of them and relationships in one statement. Building the same query
 * through the adapter takes longer than running it, and would be half of a slots request's time.
 */
export async function selectRows(
  req: PayloadRequest,
  slug: CollectionSlug,
  { select, where }: { select: Selection; where: Where },
): Promise<SqlRow[]> {
  const { collections, db } = req.payload
  const source = { db, fields: collections[slug]!.config.flattenedFields, slug }
  const fields = pick(source.fields, select)
  const columns = fields.map((field) => `${toSelection(source, field)} as "${field.name}"`)

  const rows = await runSql(
    db,
    `select ${['id', ...columns].join(', ')} from ${tableOf(db, slug)} main where ${toCondition(source, where)}`,
    req.transactionID,
  )
  for (const row of rows) {
    // Postgres gives a custom numeric id as a text.
    row.id = toId(req.payload, slug, row.id)
    for (const field of fields) row[field.name] = toValue(req.payload, field, row[field.name])
  }
  return rows
}
