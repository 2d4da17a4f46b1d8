import type { Figures } from './types.js'

export const currenciesIn = ({ paid, takings }: Figures): string[] =>
  Object.keys({ ...takings, ...paid }).sort()
