// A page for react-dom/server to render, and for the browser to hydrate.
import { StrictMode, useState, useSyncExternalStore } from 'react';

const never = () => () => {};
const useHydrated = () =>
  useSyncExternalStore(
    never,
    () => true,
    () => false,
  );

function Page() {
  const hydrated = useHydrated();
  const [heard, setHeard] = useState('nothing');
  return (
    <>
      <lt-text-field
        connect="name"
        caption="Name"
        className="own"
        {...(hydrated && { onenter: () => setHeard('enter') })}
      />
      <lt-label connect="row" params={JSON.stringify({ id: 1 })} />
      <lt-vertical-layout spacing="2em">
        <lt-button onClick={() => setHeard('click')}>Press</lt-button>
        <lt-label text="Local" />
      </lt-vertical-layout>
      <lt-outlet {...(hydrated && { connect: 'row', params: { id: 2 } })} />
      <input defaultValue="Text" {...(hydrated && { 'lt-reset-button': '' })} />
      <p>Heard {heard}</p>
    </>
  );
}

export const page = (
  <StrictMode>
    <Page />
  </StrictMode>
);
