/** The limits of a number or a date, which browser and server check alike. Calendar dates sort as text. */
export interface Bounds<T extends number | string> {
  min: T | null;
  max: T | null;
  step?: number | null;
}

export type Bound = keyof Bounds<never>;

/** The bound that a value breaks, if any. */
export function brokenBound<T extends number | string>(
  value: T,
  { min, max, step }: Bounds<T>,
): Bound | undefined {
  if (min !== null && value < min) return 'min';
  if (max !== null && value > max) return 'max';
  if (!step) return undefined;
  // 0.3 / 0.1 is not quite 3.
  const steps = Number(value) / step;
  return Math.abs(steps - Math.round(steps)) > Math.abs(steps) * 4 * Number.EPSILON ? 'step' : undefined;
}
