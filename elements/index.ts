export type { ConnectionStatus } from './binding/binding.js';
export {
  connect,
  type Connection,
  type ConnectOptions,
  type ElementReference,
} from './connection/connection.js';
export { Connector, type ConnectorBase, type ConnectorClass } from './model/connector.js';
export { define } from './model/define-element.js';
export type { ElementEvents } from './model/events.js';
export type { InitFunction, JavaScriptConnector, JavaScriptExtensionConnector } from './parts/script/api.js';
export { Mixin, type MixinBase, type MixinClass } from './model/mixin.js';
export { watch } from './binding/mixin-registry.js';
export { setWords, type WordTable } from './page/words.js';
export { OutletElement } from './model/outlet.js';
export type { SubscriberElement } from './model/subscriber.js';

export { ButtonElement } from './components/button.js';
export {
  ConnectionStatusElement,
  type ConnectionNotice,
} from './components/connection-status/connection-status.js';
export { frameStyles, renderCaption, renderMessages } from './parts/frame.js';
export { GridElement } from './components/grid/grid.js';
export { HorizontalLayoutElement } from './components/horizontal-layout.js';
export { JavaScriptElement } from './components/javascript.js';
export { LabelElement } from './components/label.js';
export { LinkElement } from './components/link.js';
export { PasswordFieldElement } from './components/password-field.js';
export { CheckboxElement } from './components/checkbox.js';
export { DateFieldElement } from './components/date-field/date-field.js';
export { NumberFieldElement } from './components/number-field/number-field.js';
export { SelectElement } from './components/select.js';
export { TextAreaElement } from './components/text-area.js';
export { TextFieldElement } from './components/text-field.js';
export { VerticalLayoutElement } from './components/vertical-layout.js';

export { CapsLockWarningMixin } from './extensions/caps-lock-warning.js';
export { FieldIconMixin } from './extensions/field-icon.js';
export { ResetButtonMixin } from './extensions/reset-button/reset-button.js';
export { ShortcutMixin } from './extensions/shortcut/shortcut.js';
export { TooltipMixin } from './extensions/tooltip.js';
export { CompositeElement } from './components/composite.js';
export { CustomFieldElement } from './components/custom-field.js';
export { FormLayoutElement } from './components/form-layout.js';
export { CustomLayoutElement } from './components/custom-layout/custom-layout.js';
export { DialogElement } from './components/dialog/dialog.js';
export { HtmlElement } from './components/html.js';
export { ImageElement } from './components/image.js';
export { ProgressBarElement } from './components/progress-bar.js';
export { UploadElement } from './components/upload/upload.js';
export { HtmlCaptionMixin } from './extensions/html-caption.js';

// What the built-ins are made of. docs/parts.md describes each.
export type { SocketManager } from './connection/way.js';
export { watchConnection, type ConnectionActivity } from './connection/watch-connection.js';
export { focusedElement } from './dom/caret.js';
export { afterPress } from './dom/press.js';
export { sanitizeContent, sanitizeTemplate } from './dom/sanitize.js';
export { isScriptUrl } from './dom/script-url.js';
export { isBehindModal, showOnTop } from './dom/top-modal.js';
export { afterRender } from './page/after-render.js';
export { awaitCode } from './page/definitions.js';
export { describeElement, dispatchError } from './page/report.js';
export { unapplied } from '../shared/client/unapplied.js';
export { followWords, languageOf, word } from './page/words.js';
export { Adornments } from './parts/adornments/adornments.js';
export { AriaToken } from './parts/aria-token.js';
export { Bubble } from './parts/bubble.js';
export { closeButtonStyles, renderCloseButton, renderIcon } from './parts/close-button.js';
export { ControlElement } from './parts/control.js';
export { ElementOverrides } from './parts/element-overrides.js';
export { FieldElement } from './parts/field.js';
export { groupStyles } from './parts/group-styles.js';
export { LayoutElement } from './parts/layout.js';
export { ParsedField, type Notation } from './parts/parsed-field.js';
export { plainText } from './parts/plain-text.js';
export { progressStyles, renderProgress } from './parts/progress.js';
export { loadStylesheet } from './parts/script/assets.js';
export { evaluateScript } from './parts/script/evaluate.js';
export { ScriptController } from './parts/script/script-controller.js';
export { spacingToCss } from './parts/spacing.js';
export {
  controlOf,
  isTextControl,
  whenControl,
  whenTextControl,
  type TextControl,
} from './parts/text-control.js';
export * as tokens from './themes/tokens.js';
