export function explainMissing(provider: string, packages: string): (error: unknown) => never {
  return (error) => {
    if (!/MODULE_NOT_FOUND/.test(String((error as { code?: string }).code))) throw error
    throw new Error(
      `payload-plugin-reserve: ${provider}() needs its SDK. Run: npm install ${packages}`,
    )
  }
}
