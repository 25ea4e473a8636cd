import { componentContract } from '../contract/component-contract.js';
import { prop } from '../contract/prop.js';

export const image = componentContract({
  tag: 'lt-image',
  state: {
    /** A URL, such as one from `resource`. */
    src: '',
    /** What the picture shows, for those who cannot see it. Leave it empty for decoration. */
    alt: '',
    /** Where both sides are given: whether all of the picture shows, or it fills the box. */
    fit: prop<'contain' | 'cover'>('contain'),
  },
});
