import { fork } from 'node:child_process'
import { once } from 'node:events'

/** Runs a script, and returns what it sends. Two versions never share a process. */
export async function inOwnProcess(script: string, input: object) {
  const child = fork(script, [JSON.stringify(input)], {
    execArgv: ['--import', 'tsx', '--no-warnings'],
  })
  let answer
  child.on('message', (message) => (answer = message))
  const [code] = await once(child, 'close')
  if (code !== 0 || !answer) throw new Error(`${script} failed, as printed above.`)
  return answer
}
