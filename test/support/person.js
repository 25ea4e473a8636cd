/** How long a finger keeps a mouse button down. */
export const PRESS_MS = 80;

/** The middle of an element, as it is on the screen now. */
export async function aim(locator) {
  await locator.waitFor();
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/**
 * Clicks as a person does: on a place, whatever is there by then. Playwright's own click would wait for its
 * element to hold still, and try again if it missed.
 */
export async function press(page, target, { clickCount = 1 } = {}) {
  const { x, y } = 'x' in target ? target : await aim(target);
  await page.mouse.click(x, y, { clickCount, delay: PRESS_MS });
}
