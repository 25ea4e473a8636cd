// The template is compiled in the browser. A project made with Angular's CLI needs no such import.
import '@angular/compiler';
import { createApplication } from '@angular/platform-browser';
import { run } from '../shell.js';
import { App } from './app.js';

run(async (host) => {
  const application = await createApplication();
  application.bootstrap(App, host);
  return () => application.destroy();
});
