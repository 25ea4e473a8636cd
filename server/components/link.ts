import { link } from '../../shared/components/link.js';
import { Component } from '../model/component.js';

/** A link to `href` whose text is its `caption`. It fires `click`. A `javascript:` URL is not followed. */
export class Link extends Component(link) {}
