export type { TestComponent } from './test-component.js';
export {
  openUi,
  type OpenUiOptions,
  type TestNotification,
  type TestPage,
  type TestReference,
} from './test-page.js';
