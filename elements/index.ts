export type { ConnectionStatus } from './binding.js';
export { connect, type Connection, type ConnectOptions, type ElementReference } from './connection.js';
export { Connector, type ConnectorBase, type ConnectorClass } from './connector.js';
export { define } from './define-element.js';
export type { InitFunction, JavaScriptConnector, JavaScriptExtensionConnector } from './javascript/api.js';
export { Mixin, type MixinBase, type MixinClass } from './mixin.js';
export { watch } from './mixin-registry.js';
export { setWords, type WordTable } from './words.js';
export { OutletElement } from './outlet.js';
export type { SubscriberElement } from './subscriber.js';

export { ButtonElement } from './components/button.js';
export { ConnectionStatusElement, type ConnectionNotice } from './components/connection-status.js';
export { frameStyles, renderCaption, renderMessages } from './components/frame.js';
export { GridElement } from './components/grid.js';
export { HorizontalLayoutElement } from './components/horizontal-layout.js';
export { JavaScriptElement } from './components/javascript.js';
export { LabelElement } from './components/label.js';
export { LinkElement } from './components/link.js';
export { PasswordFieldElement } from './components/password-field.js';
export { TextFieldElement } from './components/text-field.js';
export { VerticalLayoutElement } from './components/vertical-layout.js';

export { CapsLockWarningMixin } from './extensions/caps-lock-warning.js';
export { FieldIconMixin } from './extensions/field-icon.js';
export { ResetButtonMixin } from './extensions/reset-button.js';
export { ShortcutMixin } from './extensions/shortcut.js';
export { TooltipMixin } from './extensions/tooltip.js';
