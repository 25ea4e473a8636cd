/** Where a bubble goes if there is room. `start` and `end` follow the direction of the text. */
export type Placement = `${'top' | 'bottom' | 'left' | 'right'}${'' | '-start' | '-end'}`;
