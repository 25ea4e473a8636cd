/** How many items two sequences have in common at their start, and then at their end. */
export function commonEnds<T>(
  a: ArrayLike<T>,
  b: ArrayLike<T>,
  same: (a: T, b: T) => boolean = Object.is,
): [start: number, end: number] {
  const shorter = Math.min(a.length, b.length);
  let start = 0;
  let end = 0;
  while (start < shorter && same(a[start]!, b[start]!)) start++;
  while (start + end < shorter && same(a[a.length - 1 - end]!, b[b.length - 1 - end]!)) end++;
  return [start, end];
}
