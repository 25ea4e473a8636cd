export { computed, signal, type ReadonlySignal, type Signal } from '@preact/signals-core';
export { LiitinError } from '../shared/error.js';

export { createApp, type Address, type App, type ListenOptions, type Stats } from './app.js';
export {
  Component,
  type AnyComponent,
  type ChangeEvent,
  type ComponentBase,
  type ComponentClass,
  type EventMap,
  type Init,
} from './component.js';
export { Container, type ContainerBase } from './container.js';
export type { AppOptions, Credentials, Limits } from './options.js';
export type { ResourceBody, ResourceOptions, ResourceSource } from './resource.js';
export type { Factory, Ui } from './ui.js';

export { Button } from './components/button.js';
export { HorizontalLayout } from './components/horizontal-layout.js';
export { Label } from './components/label.js';
export { TextField } from './components/text-field.js';
export { VerticalLayout } from './components/vertical-layout.js';
