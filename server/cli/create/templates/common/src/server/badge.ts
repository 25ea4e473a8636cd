import { Extension } from 'liitin/server';
import { badge } from '../shared/badge.js';

/** Puts a word after a component: `new Badge({ text: 'New' }).extend(component)`. */
export class Badge extends Extension(badge) {}
