/** The first element of each operation on the wire. protocol.ts gives the rest. */

// In both directions.
export const CALL = 1;
export const RESULT = 2;
export const ERROR = 3;

// From the browser.
export const SUBSCRIBE = 4;
export const UNSUBSCRIBE = 5;
export const EVENT = 6;
export const EDIT = 7;
export const PING = 8;

// From the server.
export const TYPE = 10;
export const CREATE = 11;
export const DROP = 12;
export const SET = 13;
export const DELETE = 14;
export const SPLICE = 15;
export const REVISE = 16;
