import { connectAttribute } from '../model/connect-attribute.js';
import { mixins } from '../binding/mixin-registry.js';

if (typeof document !== 'undefined') mixins().define(connectAttribute);
