export const fromAddress = (name: string): string | undefined =>
  new URLSearchParams(`${location.hash.slice(1)}&${location.search.slice(1)}`).get(name) ||
  undefined
