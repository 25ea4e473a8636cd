import './button.js';
import './connect.js';
import './connection-status.js';
import './horizontal-layout.js';
import './label.js';
import './outlet.js';
import './text-field.js';
import './vertical-layout.js';
