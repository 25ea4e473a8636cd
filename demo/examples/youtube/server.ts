import { Button, Component, HorizontalLayout, type Ui } from 'liitin/server';
import { youtube } from './contract.js';

/** Open movies of the Blender Foundation. */
const movies = [
  { movieId: 'aqz-KE-bpKQ', caption: 'Big Buck Bunny' },
  { movieId: 'eRsGyueVLvQ', caption: 'Sintel' },
  { movieId: 'R6MlUcmOul8', caption: 'Tears of Steel' },
];

class Youtube extends Component(youtube) {}

export function expose(ui: Ui): void {
  const player = ui.expose('youtube-player', new Youtube({ ...movies[0], description: 'Click to load' }));
  let plays = 0;
  player.on('play', () => (player.description = `Plays counted by the server: ${++plays}`));

  const playlist = ui.expose('youtube-playlist', new HorizontalLayout({ classNames: ['wrapping'] }));
  for (const movie of movies) {
    const button = new Button({ caption: movie.caption });
    button.on('click', () => Object.assign(player, movie));
    playlist.add(button);
  }
}
