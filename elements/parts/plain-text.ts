/**
 * Gives one form to each digit, space and dash that keyboards, input methods and `Intl` have several of, and
 * drops invisible marks. A tab stands for whatever parted two cells or lines.
 */
export function plainText(text: string): string {
  return text
    .replace(/\p{Cf}/gu, '')
    .replace(/[！-～﹐-﹫]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\p{Nd}/gu, digitOf)
    .replace(/\s+/g, (gap) => (/[\t-\r\u2028\u2029]/.test(gap) ? '\t' : ' '))
    .replace(/[‐-―−➖]|(?<!\p{sc=Katakana})ー/gu, '-')
    .replaceAll('。', '.')
    .replace(/[’ʼ]/g, "'")
    .trim();
}

/** Unicode has the digits of each script in a row, from zero to nine. */
function digitOf(digit: string): string {
  const code = digit.codePointAt(0)!;
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}
