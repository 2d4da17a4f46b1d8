import type { PayloadRequest } from 'payload'

/** Side by side, but one after the other in a transaction, which parallel queries can break. */
export async function gather<Results extends unknown[]>(
  req: PayloadRequest,
  ...reads: { [Index in keyof Results]: () => Promise<Results[Index]> | Results[Index] }
): Promise<Results> {
  if (!(await req.transactionID)) return (await Promise.all(reads.map((read) => read()))) as Results
  const results: unknown[] = []
  for (const read of reads) results.push(await read())
  return results as Results
}
