import type { TextControl } from '../text-control.js';

/** The width with padding and borders. Unlike `offsetWidth` it is not rounded, and no transform scales it. */
export function widthOf(style: CSSStyleDeclaration): number {
  const edges = ['paddingLeft', 'paddingRight', 'borderLeftWidth', 'borderRightWidth'] as const;
  const around = style.boxSizing === 'border-box' ? [] : edges;
  return around.reduce((sum, edge) => sum + parseFloat(style[edge]), parseFloat(style.width));
}

/** What is within the borders and any scroll bar. For an input, Firefox would leave the padding out too. */
export function insideOf(control: TextControl): { clientLeft: number; clientWidth: number } {
  if (control instanceof HTMLTextAreaElement) return control;
  const { borderLeftWidth, borderRightWidth } = getComputedStyle(control);
  const clientLeft = parseFloat(borderLeftWidth);
  return { clientLeft, clientWidth: control.offsetWidth - clientLeft - parseFloat(borderRightWidth) };
}
