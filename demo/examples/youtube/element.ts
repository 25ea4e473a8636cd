import 'lite-youtube-embed';
import { Connector, define } from 'liitin/elements';
import { html, type PropertyValues, type TemplateResult } from 'lit';
import { youtube } from './contract.js';

const stylesheet = new URL('youtube.css', import.meta.url).href;

/** A poster that becomes YouTube's player when it is clicked. */
export class YoutubeElement extends Connector(youtube) {
  #player: HTMLElement | undefined;

  override render(): TemplateResult {
    return html`
      <link rel="stylesheet" href=${stylesheet} />
      <figure>
        <div class="screen" ?inert=${this.disabled}>${this.#player}</div>
        <figcaption><strong>${this.caption}</strong> ${this.description}</figcaption>
      </figure>
    `;
  }

  protected override willUpdate(changed: PropertyValues): void {
    // Any other key leaves the player alone, and the movie plays on.
    if (changed.has('movieId')) this.#player = this.movieId ? this.#createPlayer(this.movieId) : undefined;
  }

  #createPlayer(movieId: string): HTMLElement {
    const player = document.createElement('lite-youtube');
    player.setAttribute('videoid', movieId);
    player.setAttribute('playlabel', `Play ${this.caption}`);
    // With a poster of our own, the library fetches none from YouTube.
    player.style.backgroundImage = 'var(--poster)';
    player.addEventListener('click', () => this.emit('play', { movieId }), { once: true });
    return player;
  }
}

define(YoutubeElement);
