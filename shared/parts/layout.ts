import { componentContract } from '../contract/component-contract.js';
import { prop } from '../contract/prop.js';

/** Where children sit across the layout's direction. */
export type Align = 'start' | 'center' | 'end' | 'baseline' | 'stretch';

/** What the vertical and the horizontal layout share. */
export const layout = componentContract({
  tag: 'lt-layout',
  state: {
    /** The gap between children: a CSS length, or whether to have the theme's. */
    spacing: prop<boolean | string>(true, { type: String }),
    /** The space around the children: a CSS length, or whether to have the theme's. */
    padding: prop<boolean | string>(false, { type: String }),
    /** Where children sit across the layout's direction. */
    align: prop<Align>('start'),
  },
});
