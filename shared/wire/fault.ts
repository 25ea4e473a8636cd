/** An unexpected exception on a server that has `debug` on, as the inspector is told of it. */
export interface Fault {
  /** Its first line, such as `TypeError: x is not a function`. */
  readonly summary: string;
  /** As Node.js would log it: the stack, the properties and the causes. */
  readonly details: string;
}

/** A fault rides on a frame of number 0, whose body the protocol client ignores. It is not sent again. */
export type FaultFrame = [number: 0, received: 0, body: Fault];
