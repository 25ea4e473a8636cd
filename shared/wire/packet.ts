/** The first character of a packet, in the two stock protocols beneath Liitin's own. */

// Engine.IO. A MESSAGE holds one of Socket.IO's packets.
export const OPEN = '0';
export const PING = '2';
export const PONG = '3';
export const MESSAGE = '4';

// Socket.IO.
export const CONNECT = '0';
export const DISCONNECT = '1';
export const EVENT = '2';
