/** The keys in upload and resource URLs. Each starts with the id of the node that can serve it. */

import { randomBytes } from 'node:crypto';

const ID_LENGTH = 8;

const random = (length: number): string => randomBytes((length * 3) / 4).toString('base64url');

/** Stands in for the id where no app is known yet. The first app takes it, as most processes have only one. */
export const PROCESS_ID = random(ID_LENGTH);
let taken = false;

export function newNodeId(): string {
  const id = taken ? random(ID_LENGTH) : PROCESS_ID;
  taken = true;
  return id;
}

/** The part of a token that cannot be guessed. */
export function newKey(): string {
  return random(24);
}

export function splitToken(token: string): [nodeId: string, key: string] {
  return [token.slice(0, ID_LENGTH), token.slice(ID_LENGTH)];
}
