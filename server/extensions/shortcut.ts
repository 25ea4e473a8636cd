import { shortcut } from '../../shared/extensions/shortcut.js';
import { Extension } from '../model/extension.js';

/** A key combination that clicks or focuses its target. It fires `press`, which is all that it does on a UI. */
export class Shortcut extends Extension(shortcut) {}
