import * as v from 'valibot';
import { addressTypes } from '../address-field/address-field.js';

export const plans = ['Starter', 'Team', 'Business', 'Enterprise'] as const;

const text = (missing: string): v.GenericSchema<string> =>
  v.pipe(v.string(), v.trim(), v.nonEmpty(missing), v.maxLength(80, 'Use 80 characters at most.'));

export const customerSchema = v.pipe(
  v.object({
    id: v.number(),
    name: text('Give the company a name.'),
    email: v.pipe(v.string(), v.trim(), v.email('This is no email address.')),
    plan: v.picklist(plans, 'Choose a plan.'),
    credit: v.pipe(v.number('Give a limit, or 0 for none.'), v.minValue(0, 'A limit cannot be negative.')),
    since: v.string('Give a date.'),
    active: v.boolean(),
    address: v.object({
      type: v.picklist(addressTypes),
      street: v.string(),
      postcode: v.string(),
      city: v.string(),
    }),
    photo: v.nullable(v.object({ type: v.string(), bytes: v.instance(Uint8Array) })),
    notes: v.pipe(v.string(), v.maxLength(2000, 'Use 2,000 characters at most.')),
  }),
  v.check(
    ({ plan, credit }) => plan !== 'Starter' || credit <= 10_000,
    'The Starter plan allows a credit limit of €10,000 at most.',
  ),
);

export type Customer = v.InferInput<typeof customerSchema>;
export type Photo = Customer['photo'];
