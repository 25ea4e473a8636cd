import { componentContract } from 'liitin/shared';
import * as v from 'valibot';

export const youtube = componentContract({
  tag: 'demo-youtube',
  state: { movieId: '' },
  events: {
    /** The user has clicked, and the player for this movie is loading. */
    play: v.object({ movieId: v.string() }),
  },
});
