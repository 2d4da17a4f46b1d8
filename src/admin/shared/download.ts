export function download(file: Blob, name: string): void {
  const href = URL.createObjectURL(file)
  Object.assign(document.createElement('a'), { download: name, href }).click()
  URL.revokeObjectURL(href)
}
