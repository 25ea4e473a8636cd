import { componentContract, prop } from 'liitin/shared';

export interface Message {
  author: string;
  text: string;
}

export const messageLog = componentContract({
  tag: 'demo-message-log',
  state: { messages: prop<Message[]>([]), reader: '' },
});
