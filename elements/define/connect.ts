import { connectAttribute } from '../connect-attribute.js';
import { mixins } from '../mixin-registry.js';

if (typeof document !== 'undefined') mixins().define(connectAttribute);
