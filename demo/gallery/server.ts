import { Component, type Ui } from 'liitin/server';
import * as v from 'valibot';
import { examples, groups } from './catalog.js';
import { gallery, source } from './contract.js';
import { readSources } from './sources.js';

class Gallery extends Component(gallery) {}
class Source extends Component(source) {}

const byName = new Map(examples.map((example) => [example.name, example]));
const listing = groups.map(({ title, entries }) => ({
  title,
  entries: entries.map(({ expose, moreSource, ...entry }) => entry),
}));

export function expose(ui: Ui): void {
  ui.expose('gallery', () => new Gallery({ groups: listing }));
  // A page names an example, and never a path.
  ui.expose(
    'gallery-source',
    v.object({ name: v.picklist([...byName.keys()]) }),
    async ({ name }) => new Source({ files: await readSources(byName.get(name)!) }),
  );
}
