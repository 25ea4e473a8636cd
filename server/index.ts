export { computed, signal, type ReadonlySignal, type Signal } from '@preact/signals-core';
export { LiitinError } from '../shared/values/error.js';

export {
  createApp,
  type Address,
  type App,
  type AttachOptions,
  type CloseOptions,
  type ListenOptions,
  type Stats,
} from './app.js';
export { Component, type ComponentBase, type ComponentClass, type Init } from './model/component.js';
export type { ChangeEvent, Connectable, EventMap } from './model/connectable.js';
export { Extension, type ExtensionBase, type ExtensionClass } from './model/extension.js';
export { Container, type ContainerBase } from './model/container.js';
export type { AssetSource, ScriptOptions } from './parts/script-sources.js';
export type { AppOptions, Credentials, Handshake, Limits } from './session/options.js';
export type { ResourceBody, ResourceOptions, ResourceSource } from './model/resource.js';
export { memoryStore } from './store/memory-store.js';
export type { Store } from './store/store.js';
export type { StoredValue } from './store/stored-value.js';
export type { Topic } from './store/topics.js';
export {
  Ui,
  type AnyComponent,
  type AnyExtension,
  type ComponentLike,
  type ConfirmOptions,
  type Factory,
} from './model/ui.js';
export type { Exposable } from './tree/brand.js';

// What the built-ins are made with.
export { isDeliberate, quote, UsageError } from './base/errors.js';
export { runSchema } from './base/schemas.js';
export { isSchema, validate } from './base/validation.js';
export type { AssetKind, ExpectedFile, FileTerms, Receiver, UploadedFile } from './model/files.js';
export { internalsOf, type Internals, type RefusedEdit } from './model/internals.js';
export { ParsedField, type InputValidity } from './parts/parsed-field.js';
export { ConnectorScript } from './parts/script.js';
export type { SeatRecord } from './parts/seat/seat.js';
export { Seats } from './parts/seat/seats.js';
export type { Adapter } from './tree/adapter.js';

export { Button } from './components/button.js';
export { Grid, type GridEvents } from './components/grid/grid.js';
export type { GridColumn } from './components/grid/columns.js';
export type { GridOptions } from './components/grid/options.js';
export type { GridFetch, GridPage, GridQuery } from './components/grid/source.js';
export type { GridKey, GridSort } from '../shared/components/grid.js';
export { HorizontalLayout } from './components/horizontal-layout.js';
export { JavaScriptComponent, type JavaScriptComponentOptions } from './components/javascript.js';
export { JavaScriptExtension, type JavaScriptExtensionOptions } from './extensions/javascript-extension.js';
export { Label } from './components/label.js';
export { Link } from './components/link.js';
export { PasswordField } from './components/password-field.js';
export { Checkbox } from './components/checkbox.js';
export { DateField } from './components/date-field.js';
export { NumberField } from './components/number-field.js';
export { Select, type SelectOptions } from './components/select.js';
export { TextArea } from './components/text-area.js';
export { TextField } from './components/text-field.js';
export { VerticalLayout } from './components/vertical-layout.js';

export { CapsLockWarning } from './extensions/caps-lock-warning.js';
export { FieldIcon } from './extensions/field-icon.js';
export { ResetButton } from './extensions/reset-button.js';
export { Shortcut } from './extensions/shortcut.js';
export { Tooltip } from './extensions/tooltip.js';
export { FormLayout } from './components/form-layout.js';

export { Composite } from './model/composite.js';
export { Binder, type BinderOptions } from './forms/binder.js';
export type { BinderWords } from './forms/messages.js';
export { CustomField, type CustomFieldInit } from './forms/custom-field.js';
export type { Field, FieldChange, FieldValidity } from './forms/field.js';
export type { Converter } from './forms/field-binding.js';
export { Theme } from './extensions/theme.js';
export type { ThemeChoice, ThemeName, ThemeOptions } from '../shared/extensions/theme.js';
export { CustomLayout } from './components/custom-layout.js';
export { Dialog } from './components/dialog.js';
export { Html } from './components/html.js';
export { Image } from './components/image.js';
export { ProgressBar } from './components/progress-bar.js';
export { Upload } from './components/upload.js';
export { HtmlCaption } from './extensions/html-caption.js';
export type { NotifyOptions } from '../shared/extensions/notify.js';
export type { FileOffer } from '../shared/components/upload.js';
