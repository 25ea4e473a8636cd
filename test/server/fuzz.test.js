import { test } from 'node:test';
import { properties } from '../support/fuzz/properties.js';
import { check } from '../support/random.js';

for (const [name, [property, runs]] of Object.entries(properties)) test(name, () => check(property, runs));
