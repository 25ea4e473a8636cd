import { createApp } from 'vue';
import 'liitin/types/vue';
import { run } from '../shell.js';
import App from './app.vue';

run((host) => {
  const app = createApp(App);
  app.mount(host);
  return () => app.unmount();
});
