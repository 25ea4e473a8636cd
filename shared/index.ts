export type { CommonState } from './common-state.js';
export { componentContract, type ComponentRef, type Contract, type ContractDefinition } from './contract.js';
export { LiitinError, type LiitinErrorCode, type LiitinErrorOptions } from './error.js';
export { prop, type Prop, type PropOptions } from './prop.js';
export type { Caller, Handlers, Schema } from './rpc.js';

export { button, type MouseDetails } from './components/button.js';
export { field, type Sync } from './components/field.js';
export { horizontalLayout } from './components/horizontal-layout.js';
export { label } from './components/label.js';
export type { Align } from './components/layout.js';
export { textField } from './components/text-field.js';
export { verticalLayout } from './components/vertical-layout.js';
