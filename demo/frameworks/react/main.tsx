import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import 'liitin/types/react';
import { run } from '../shell.js';
import { App } from './app.js';

run((host) => {
  const root = createRoot(host);
  root.render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
  return () => root.unmount();
});
