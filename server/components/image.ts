import { image } from '../../shared/components/image.js';
import { Component } from '../model/component.js';

/**
 * A picture, from a URL or from the server's own bytes.
 *
 * ```ts
 * photo.src = photo.resource('photo.jpg', bytes);
 * ```
 */
export class Image extends Component(image) {}
