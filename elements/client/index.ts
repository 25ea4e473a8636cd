/** `client.js`: all that a page with no bundler needs. */

import { start } from './runtime.js';

export { css, html, nothing } from 'lit';
export { componentContract } from '../../shared/component-contract.js';
export { extensionContract } from '../../shared/extension-contract.js';
export { LiitinError } from '../../shared/error.js';
export { prop } from '../../shared/prop.js';
export { frameStyles, renderCaption, renderMessages } from '../components/frame.js';
export { connect } from '../connection.js';
export { Connector } from '../connector.js';
export { define } from '../define-element.js';
export { Mixin } from '../mixin.js';
export { setWords } from '../words.js';
export { watch } from '../mixin-registry.js';

// Its own address has any prefix that a proxy has added.
start(new URL('.', import.meta.url).href);
