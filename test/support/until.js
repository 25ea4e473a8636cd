/** Resolves with the first truthy result of `condition`. */
export async function until(condition, timeout = 20_000) {
  for (const deadline = performance.now() + timeout; ;) {
    const result = await condition();
    if (result) return result;
    if (performance.now() > deadline) throw new Error(`Timed out waiting for ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
}

/** A promise with its `resolve` and `reject` on it. */
export function deferred() {
  let settlers;
  return Object.assign(new Promise((resolve, reject) => (settlers = { resolve, reject })), settlers);
}
