/** Those that the script fetches. It has English itself. */
export const EMBED_LANGUAGES = ['ar', 'de', 'es', 'fa', 'fr', 'hi', 'id', 'pl', 'ru', 'tr', 'zh']
