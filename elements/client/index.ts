/** What `client.js` exports: all that a page with no bundler needs. server/rollup/entry.ts writes the rest. */

export { css, html, nothing } from 'lit';
export { componentContract } from '../../shared/contract/component-contract.js';
export { extensionContract } from '../../shared/contract/extension-contract.js';
export { LiitinError } from '../../shared/values/error.js';
export { prop } from '../../shared/contract/prop.js';
export { frameStyles, renderCaption, renderMessages } from '../components/frame.js';
export { connect } from '../connection.js';
export { Connector } from '../connector.js';
export { define } from '../define-element.js';
export { Mixin } from '../mixin.js';
export { setWords } from '../words.js';
export { watch } from '../mixin-registry.js';
