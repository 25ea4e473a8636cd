import type { Socket } from 'socket.io';
import type { Gateway } from '../session/gateway.js';
import { currentRound } from '../session/turn.js';

/** What carries one page's sockets: a WebSocket, or a series of polls. */
export type Connection = Socket['conn'];

export interface Packet {
  type: string;
  data?: unknown;
}

/** The handshake must fit, however low `limits.messageBytes` is. */
export const MIN_PACKET_BYTES = 8 * 1024;
/** More than a page that acknowledges honestly can have unread, under the lowest limit too. */
const MIN_UNREAD_BYTES = 64 * 1024;
/** Socket.IO has handled each packet before Liitin can make it wait. A page that is cut sends the rest again. */
const MAX_PACKETS_A_ROUND = 2000;

/**
 * Counts a connection's bytes, and cuts it if too many come at once or stay unread.
 *
 * @param prefix What follows the type in the packets that are Liitin's: the namespace and a comma.
 * @returns A function that stops it.
 */
export function meter(connection: Connection, { counters, settings }: Gateway, prefix = ''): () => void {
  const { messageBytes, backlogBytes } = settings.limits;
  const sizeOf = ({ type, data }: Packet): number =>
    type === 'message' && typeof data === 'string' && data.startsWith(prefix, 1)
      ? Buffer.byteLength(data)
      : 0;
  let [unread, round, packets] = [0, -1, 0];

  const received = (packet: Packet): void => {
    const size = sizeOf(packet);
    counters.bytesReceived += size;
    if (round !== currentRound()) [round, packets] = [currentRound(), 0];
    if (size || !prefix) packets++;
    if (size > Math.max(messageBytes, MIN_PACKET_BYTES) || packets > MAX_PACKETS_A_ROUND)
      connection.close(true);
  };
  const sent = (packet: Packet): void => {
    const size = sizeOf(packet);
    counters.bytesSent += size;
    // Acknowledgements keep this low, unless a client sends them for frames that it has not read.
    if ((unread += size) > Math.max(backlogBytes, MIN_UNREAD_BYTES)) connection.close(true);
  };
  const drained = (): void => void (unread = 0);

  connection.on('packet', received).on('packetCreate', sent).on('drain', drained);
  return () => void connection.off('packet', received).off('packetCreate', sent).off('drain', drained);
}
