export { reserveTools } from '../mcp/reserveTools.js'
export type { ReserveTool } from '../mcp/toTool.js'
