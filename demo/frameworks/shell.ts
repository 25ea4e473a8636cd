/** What the four apps share in the browser: the elements that they use, and the page around them. */

import 'liitin/define/button';
import 'liitin/define/horizontal-layout';
import 'liitin/define/label';
import 'liitin/define/outlet';
import 'liitin/define/reset-button';
import 'liitin/define/text-field';
import 'liitin/define/tooltip';

type Unmount = () => void;

/** Mounts an app, and lets the page's checkbox unmount it and mount it again. */
export function run(mount: (host: HTMLElement) => Unmount | Promise<Unmount>): void {
  const checkbox = document.querySelector<HTMLInputElement>('#mounted')!;
  const start = async (): Promise<Unmount> => {
    const host = document.querySelector('main')!.appendChild(document.createElement('div'));
    const unmount = await mount(host);
    return () => {
      unmount();
      host.remove();
    };
  };

  let running = start();
  checkbox.addEventListener('change', () => {
    if (checkbox.checked) running = start();
    else void running.then((unmount) => unmount());
  });
}
