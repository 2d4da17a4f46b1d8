/** `browser/main.tsx` as one script. The build writes it into `script.js`. */
export declare const SCRIPT: string
