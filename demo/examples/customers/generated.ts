/** Made-up companies. Each follows from its number, so a million need no storage. */

import { plans, type Customer } from './customer.js';

const words = (text: string): string[] => text.trim().split(/\s+/);

const firsts = words(`
  Alder Amber Arctic Aspen Basalt Beacon Birch Bright Cedar Cinder Cobalt Copper Coral Delta Dune Elm Ember Fable
  Fern Flint Granite Hazel Heron Indigo Iron Juniper Kestrel Larch Linden Maple North Oak Pine Quartz Raven Silver`);
const seconds = words(`
  Bay Bridge Brook Cape Cove Creek Field Ford Forge Gate Glen Grove Harbor Haven Hill Isle Lake Lane Mill Park Peak
  Point Ridge River Rock Shore Spring Vale Way Wood`);
const trades = words(`
  Bakery Books Brewing Coffee Design Energy Farms Foods Freight Glass Labs Marine Media Optics Paper Robotics Studio
  Textiles Timber Tools`);
const forms = words('AB AS BV GmbH Ltd Oy');
const cities = words(`
  Aarhus Amsterdam Bergen Berlin Bristol Cork Gdansk Ghent Gothenburg Graz Hamburg Helsinki Lisbon Lyon Oslo Oulu
  Porto Prague Riga Tallinn Tampere Turin Turku Utrecht`);

/** A well-mixed whole number below `below`, always the same for an id and a salt. */
function pick(id: number, salt: number, below: number): number {
  let hash = Math.imul(id + salt * 0x9e3779b1, 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
  return ((hash ^ (hash >>> 13)) >>> 0) % below;
}

/** A column as a database might keep it: its distinct values, and which of them each row has. */
export interface Dictionary<T> {
  values: T[];
  indexOf(id: number): number;
}

function dictionary<T>(values: readonly T[], salt: number): Dictionary<T> {
  const { length } = values;
  return { values: [...values], indexOf: (id) => pick(id, salt, length) };
}

export function createDictionaries(): Record<'name' | 'city' | 'plan', Dictionary<string>> & {
  credit: Dictionary<number>;
} {
  const names = [firsts, seconds, trades, forms].reduce((starts, ends) =>
    starts.flatMap((start) => ends.map((end) => `${start} ${end}`)),
  );
  const plan = dictionary(plans, 3);
  const credits = Array.from({ length: 161 }, (_, step) => step * 500);
  return {
    name: dictionary(names, 1),
    city: dictionary(cities, 2),
    plan,
    // Each plan has twice the ceiling of the one before.
    credit: { values: credits, indexOf: (id) => 1 + pick(id, 4, 20 << plan.indexOf(id)) },
  };
}

export function generate(
  id: number,
  { name, city, plan, credit }: ReturnType<typeof createDictionaries>,
): Customer {
  const valueOf = <T>({ values, indexOf }: Dictionary<T>): T => values[indexOf(id)]!;
  return {
    id,
    name: valueOf(name),
    email: `office@${words(valueOf(name)).slice(0, 2).join('').toLowerCase()}.example`,
    plan: valueOf(plan) as Customer['plan'],
    credit: valueOf(credit),
    since: new Date(Date.UTC(2012, 0, 1 + pick(id, 5, 4700))).toISOString().slice(0, 10),
    active: pick(id, 6, 10) > 0,
    address: {
      type: 'Billing',
      street: `${seconds[pick(id, 7, seconds.length)]} Street ${1 + pick(id, 8, 90)}`,
      postcode: `${10_000 + pick(id, 9, 89_999)}`,
      city: valueOf(city),
    },
    photo: null,
    notes: '',
  };
}
