import { mount, unmount } from 'svelte';
import 'liitin/types/svelte';
import { run } from '../shell.js';
import App from './app.svelte';

run((target) => {
  const app = mount(App, { target });
  return () => void unmount(app);
});
