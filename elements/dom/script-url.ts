/** Whether following a URL would run script. The parser decides, so case, spaces and tabs disguise nothing. */
export function isScriptUrl(url: unknown): boolean {
  try {
    return /^(java|vb)script:$/.test(new URL(String(url), 'https://base.invalid').protocol);
  } catch {
    return false;
  }
}
