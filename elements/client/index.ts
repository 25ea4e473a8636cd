/** What `client.js` exports: all that a page with no bundler needs. server/rollup/entry.ts writes the rest. */

export { css, html, nothing } from 'lit';
export { componentContract } from '../../shared/contract/component-contract.js';
export { extensionContract } from '../../shared/contract/extension-contract.js';
export { field } from '../../shared/parts/field.js';
export { LiitinError } from '../../shared/values/error.js';
export { prop } from '../../shared/contract/prop.js';
export { ControlElement } from '../parts/control.js';
export { FieldElement } from '../parts/field.js';
export { frameStyles, renderCaption, renderMessages } from '../parts/frame.js';
export { connect } from '../connection/connection.js';
export { Connector } from '../model/connector.js';
export { define, Mixin } from './late-mixins.js';
export { setWords } from '../page/words.js';
export { watch } from '../binding/mixin-registry.js';
