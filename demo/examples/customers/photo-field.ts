import { CustomField, CustomLayout, Image, Upload } from 'liitin/server';
import type { Photo } from './customer.js';

/** A theme may bring a template named "profile" in its place, as harbor does. */
const template = `
  <style>.profile { display: grid; grid-template-columns: auto minmax(0, 1fr); gap: 1em; align-items: start }</style>
  <div class="profile"><slot name="photo"></slot><slot name="upload"></slot></div>`;

/** A picture as a field, so that it is saved and discarded with the rest of a form. */
export class PhotoField extends CustomField<Photo> {
  readonly #image = new Image({
    alt: 'The customer’s photo',
    fit: 'cover',
    width: '4.75em',
    height: '4.75em',
  });
  readonly #upload = new Upload({
    accept: 'image/png, image/jpeg, image/webp',
    maxBytes: 2_000_000,
    description: 'PNG, JPEG or WebP, up to 2 MB',
  });
  #photo: Photo = null;

  constructor() {
    super({ classNames: ['photo', 'lt-full-row'] });
    this.#upload.receive(
      async (file) => (this.value = { type: file.type, bytes: new Uint8Array(await file.bytes()) }),
    );
    this.content = new CustomLayout({ templateName: 'profile', template })
      .put('photo', this.#image)
      .put('upload', this.#upload);
  }

  protected override read(): Photo {
    return this.#photo;
  }

  protected override write(photo: Photo): void {
    // A file that is still on its way was meant for the value before this one.
    this.#upload.clear();
    if (photo === this.#photo) return;
    this.#photo = photo;
    this.#image.src = photo ? this.#image.resource('photo', photo.bytes, { type: photo.type }) : '';
  }
}
