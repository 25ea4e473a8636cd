/** How a page stands with its server. */
export type ClientStatus = 'connecting' | 'live' | 'offline' | 'failed';
