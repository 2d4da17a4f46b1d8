import type { CollectionSlug, PayloadRequest } from 'payload'

import type { MeetingTask } from '../../pacing/inStep.js'
import type { Save } from '../database/aroundWrites.js'
import type { MongoDoc } from '../database/mongo.js'

import { inStep } from '../../pacing/inStep.js'
import { modelOf, mongoAdapterOf, sessionOf } from '../database/mongo.js'
import { withParts } from '../database/withParts.js'

type Command = { doc: MongoDoc } | { filter: MongoDoc; update: MongoDoc }

/** The server carries out the whole of one command, even if its sender dies. All create, or all update. */
export async function saveInMongo<Row>(
  req: PayloadRequest,
  slug: CollectionSlug,
  saves: Save<Row>[],
): Promise<Row[]> {
  const { db } = req.payload
  const model = modelOf(db, slug)
  const options = { session: await sessionOf(req), timestamps: false }

  const toTask =
    (save: Save<Row>): MeetingTask<Command, unknown, Row> =>
    (meet) => {
      const standIn = withParts(model, {
        create: async ([doc]: [MongoDoc]) => [await meet({ doc })],
        async findOneAndUpdate(filter: MongoDoc, update: MongoDoc) {
          await meet({ filter, update })
          return (
            await model.find(
              filter,
              {},
              { lean: true, readPreference: 'primary', session: options.session },
            )
          )[0]
        },
      })
      return save(
        withParts(db, {
          collections: withParts(mongoAdapterOf(db).collections, { [slug]: standIn }),
        }),
      )
    }

  return inStep<Command, unknown, Row>(saves.map(toTask), async (commands) => {
    const docs = commands.flatMap((each): MongoDoc[] => ('doc' in each ? [each.doc] : []))
    if (docs.length > 0) return model.insertMany(docs, options)
    await model.bulkWrite(
      commands.map((each) => ({ updateOne: { ...each, timestamps: false } })),
      options,
    )
    return []
  })
}
