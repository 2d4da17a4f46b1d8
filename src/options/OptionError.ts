/** Stops the start-up. The message names the option and how to mend it. */
export class OptionError extends Error {
  override name = 'OptionError'

  constructor(option: string, fix: string) {
    super(`payload-plugin-reserve: option "${option}" ${fix}.`)
  }
}
