import type {
  BaseDatabaseAdapter,
  CollectionSlug,
  FlattenedField,
  Payload,
  PayloadRequest,
  Where,
} from 'payload'

import type { Id } from '../../engine/types.js'
import type { SettingsQuery, ValuesOf } from '../reading/SettingsQuery.js'
import type { SqlRow } from './sql.js'
import type { Terms } from './Terms.js'

import { perSelection } from '../reading/SettingsQuery.js'
import { toId } from '../schema/ids.js'
import { dialectOf } from './dialect.js'
import { runOften } from './runOften.js'
import { columnOf, fromJson, jsonOf, literal, tableNameOf, tableOf } from './sql.js'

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
  const { list, row } = jsonOf(db)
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

  const list = fromJson(value)
  if (field.type !== 'array') return list
  return list.map((row) =>
    Object.fromEntries(
      field.flattenedFields.map((each, i) => [each.name, toValue(payload, each, row[i])]),
    ),
  )
}

type Comparison = (operand: never, terms: Terms) => string

const COMPARISONS: Record<string, Comparison> = {
  exists: (wanted: boolean) => (wanted ? 'is not null' : 'is null'),
  greater_than: (operand: string, { value }) => `> ${value(operand)}`,
  in: (operand: Id[], { among }) => among(operand),
  less_than: (operand: string, { value }) => `< ${value(operand)}`,
  // For checkboxes.
  equals: (operand: boolean) => `is ${Boolean(operand)}`,
}

/** The statement's earlier queries, each with the columns that later ones ask it for. */
type Earlier = Map<string, { asked: Set<string>; source: Source }>

function toMembership({ field: name, of }: ValuesOf, earlier: Earlier): string {
  const { asked, source } = earlier.get(of)!
  const field = source.fields.find((each) => each.name === name)
  const relation = field && relationOf(source, field)
  const column = columnOf(relation || !field ? { name: 'id' } : field)
  asked.add(column)
  const values = relation
    ? `select ${relation.id} ${relation.from} and parent_id in (select id from found_${of})`
    : `select ${column} from found_${of}`
  // Beside "or", Postgres can use an index for an array but not for a subquery.
  return dialectOf(source.db) === 'postgres' ? `= any(array(${values}))` : `in (${values})`
}

function toCondition(source: Source, where: Where, earlier: Earlier, terms: Terms): string {
  const tests = Object.entries(where).map(([name, condition]) => {
    if (Array.isArray(condition)) {
      return `(${condition.map((each) => toCondition(source, each, earlier, terms)).join(` ${name} `)})`
    }
    const [operator = '', operand] = Object.entries(condition)[0] ?? []
    // As in Payload, a value that is not set differs from every other.
    if (operator === 'not_equals') {
      const value = typeof operand === 'string' ? literal(operand) : Boolean(operand)
      return `(${columnOf({ name })} = ${value}) is not true`
    }
    const test =
      operator === 'in' && !Array.isArray(operand)
        ? toMembership(operand as ValuesOf, earlier)
        : COMPARISONS[operator]!(operand as never, terms)
    const field = source.fields.find((each) => each.name === name)
    const relation = field && relationOf(source, field)
    return relation
      ? `id in (select parent_id ${relation.from} and ${relation.id} ${test})`
      : `${columnOf(field ?? { name })} ${test}`
  })
  return tests.join(' and ')
}

type Shape = { cell: string; fields: FlattenedField[] }

const shapeOf = perSelection((fields, source: Source): Shape => {
  const { list, row } = jsonOf(source.db)
  const columns = ['id', ...fields.map((field) => toSelection(source, field))]
  return { cell: `${list}(${row}(${columns.join()}))`, fields }
})

type Part = { name: string; shape: Shape; source: Source; where: Where }

/** SQLite compiles a named query afresh wherever it is used, so those have no more columns than are asked of them. */
function toStatement(parts: Part[], terms: Terms): string {
  const earlier: Earlier = new Map()
  const written = parts.map(({ name, shape, source, where }) => {
    const [condition, asked] = [toCondition(source, where, earlier, terms), new Set<string>()]
    earlier.set(name, { asked, source })
    return { asked, condition, name, shape, table: tableOf(source.db, source.slug) }
  })
  const named = written
    .filter(({ asked }) => asked.size > 0)
    .map(
      ({ asked, condition, name, table }) =>
        `found_${name} as (select ${[...asked].join()} from ${table} where ${condition})`,
    )
  const cells = written.map(
    ({ condition, name, shape, table }) =>
      `(select ${shape.cell} from ${table} main where ${condition}) as "${name}"`,
  )
  return `${named.length > 0 ? `with ${named.join()} ` : ''}select ${cells.join()}`
}

/**
 * Reads plain fields, arrays of them and relationships, of several collections in one statement.
 * Building the same queries through the adapter takes longer than running them.
 */
export async function selectRows(
  req: PayloadRequest,
  queries: [string, SettingsQuery][],
): Promise<SqlRow[][]> {
  const { payload } = req
  const { db } = payload
  const parts = queries.map(([name, { collection: slug, select, where }]) => {
    const source = { db, fields: payload.collections[slug]!.config.flattenedFields, slug }
    return { name, shape: shapeOf(source, select), source, where }
  })
  const [found] = await runOften(db, (terms) => toStatement(parts, terms), req.transactionID)

  return parts.map(({ name, shape: { fields }, source }) =>
    fromJson(found![name]).map((values) => {
      // Postgres gives a custom numeric id as a text.
      const doc: SqlRow = { id: toId(payload, source.slug, values[0]) }
      for (const [index, field] of fields.entries())
        doc[field.name] = toValue(payload, field, values[index + 1])
      return doc
    }),
  )
}
