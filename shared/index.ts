export type { CommonState } from './contract/common-state.js';
export { componentContract } from './contract/component-contract.js';
export type { AnyContract, ComponentRef, Contract } from './contract/contract.js';
export {
  extensionContract,
  type Attributed,
  type ExtensionContract,
  type ExtensionState,
} from './contract/extension-contract.js';
// The compiler names these in a user's declarations.
export type { Derived, Merged, None } from './contract/contract.js';
export { wrapperContract } from './contract/wrapper-contract.js';
export { LiitinError, type LiitinErrorCode, type LiitinErrorOptions } from './values/error.js';
export { prop, type Prop, type PropOptions } from './contract/prop.js';
export type { Caller, Handlers, Schema } from './contract/rpc.js';

export { button, mouseDetails, type ButtonVariant, type MouseDetails } from './components/button.js';
export { field, type Sync } from './parts/field.js';
export { grid, type GridKey, type GridSelectionMode, type GridSort } from './components/grid.js';
export { horizontalLayout } from './components/horizontal-layout.js';
export { label } from './components/label.js';
export { layout, type Align } from './parts/layout.js';
export { link } from './components/link.js';
export { passwordField } from './components/password-field.js';
export { checkbox } from './components/checkbox.js';
export { dateField } from './components/date-field.js';
export { numberField } from './components/number-field.js';
export { select, type SelectItem } from './components/select.js';
export { textArea } from './components/text-area.js';
export { textField } from './components/text-field.js';
export { verticalLayout } from './components/vertical-layout.js';

export { capsLockWarning } from './extensions/caps-lock-warning.js';
export { fieldIcon } from './extensions/field-icon.js';
export type { Placement } from './parts/placement.js';
export { resetButton } from './extensions/reset-button.js';
export { shortcut } from './extensions/shortcut.js';
export { tooltip } from './extensions/tooltip.js';
export { composite } from './components/composite.js';
export { customField } from './components/custom-field.js';
export { formLayout } from './components/form-layout.js';
export type { ColorScheme } from './extensions/theme.js';
export { customLayout } from './components/custom-layout.js';
export { dialog } from './components/dialog.js';
export { htmlContent } from './components/html.js';
export { image } from './components/image.js';
export { progressBar } from './components/progress-bar.js';
export { upload } from './components/upload.js';
export { htmlCaption } from './extensions/html-caption.js';

// What the built-in contracts are made of. docs/parts.md describes each.
export { isBadInput, orBadInput, type BadInput } from './parts/bad-input.js';
export { brokenBound, type Bound, type Bounds } from './parts/bounds.js';
export { scriptMembers, type ScriptDefinition } from './parts/script-members.js';
