/** What lasts through a reload, and names the values of `ui.persistent`. */
export interface Tab {
  id?: string;
  serial: number;
  /** Called when they have changed. */
  save?(): void;
}

/** For each link. The clock makes a tie with a copy of this tab unlikely. */
export function claim(tab: Tab): { tab: string; serial: number } {
  const claimed = {
    tab: (tab.id ??= crypto.getRandomValues(new Uint32Array(4)).join()),
    serial: (tab.serial = Math.max(tab.serial + 1, Date.now())),
  };
  tab.save?.();
  return claimed;
}
