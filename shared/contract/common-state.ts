/** The state that every component has. */
export interface CommonState {
  /** The component's name for the user: a field's label, a button's text. */
  caption: string;
  /** Help text. */
  description: string;
  /** When it is not empty, the component is invalid, for this reason. */
  errorMessage: string;
  /** The server refuses calls, events and edits to a disabled component and its descendants. */
  disabled: boolean;
  /** As `disabled`; also, no state of the component or its descendants is sent. */
  hidden: boolean;
  /** The server refuses edits. */
  readOnly: boolean;
  /** A CSS length, or `''` to leave it to the styles. */
  width: string;
  /** A CSS length, or `''` to leave it to the styles. */
  height: string;
  /** The element's `id` attribute. */
  id: string;
  /** Classes for the element, beside those that the page gave it. */
  classNames: string[];
}

export const commonState: CommonState = {
  caption: '',
  description: '',
  errorMessage: '',
  disabled: false,
  hidden: false,
  readOnly: false,
  width: '',
  height: '',
  id: '',
  classNames: [],
};
