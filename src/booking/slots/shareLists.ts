import type { Steps } from '../../engine/Steps.js'
import type { SlotsAnswer } from './toAnswer.js'

/**
 * Gives neighbouring slots with the same resources one list. An answer stays in memory until its
 * reader has it all, and most of a long one is these lists.
 */
export function* shareLists(answer: SlotsAnswer): Steps<SlotsAnswer> {
  let last: SlotsAnswer['slots'][number]['resources'] = []
  for (const slot of answer.slots) {
    const { resources } = slot
    if (resources.length === last.length && resources.every((id, i) => id === last[i])) {
      slot.resources = last
    }
    last = slot.resources
    yield
  }
  return answer
}
