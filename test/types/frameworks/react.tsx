import 'liitin/types/react';
import { createRef } from 'react';
import type { TextFieldElement } from 'liitin/elements';

export const right = [
  <lt-text-field
    key="a"
    ref={createRef<TextFieldElement>()}
    readOnly
    error-message="No"
    sync="change"
    className="a"
  />,
  <lt-text-field
    onInput={(event) => event.currentTarget.value satisfies string}
    onenter={(event) => event.detail}
  />,
  <lt-outlet connect="row" params={{ id: 7 }} onlt-error={(event) => event.detail.code} />,
  <lt-vertical-layout spacing={false}>Text</lt-vertical-layout>,
  <a lt-tooltip="Help" lt-tooltip-placement="top" lt-tooltip-delay={0} />,
];

export const wrong = [
  // @ts-expect-error: no such property
  <lt-label txet="a" />,
  // @ts-expect-error: React would assign the string
  <lt-progress-bar value="0.5" />,
  // @ts-expect-error: React would listen to "Enter"
  <lt-text-field onEnter={() => {}} />,
  // @ts-expect-error: it can only be read
  <lt-label connectionStatus="live" />,
  // @ts-expect-error: no such placement
  <a lt-tooltip-placement="middle" />,
];
