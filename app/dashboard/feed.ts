import type { ServerResponse } from 'node:http';
import type { DashboardEvent, Reader } from './events.js';

const TICK_MILLISECONDS = 40;

const encode = ([name, data]: DashboardEvent): string => `event: ${name}\ndata: ${JSON.stringify(data)}\n\n`;

/**
 * Sends server-sent events to one client. Nothing is queued for it: whenever it has taken what it was sent, it is
 * sent what is new by then. Returns a way to send the rest and end the stream.
 */
export function feed(response: ServerResponse, read: Reader): () => void {
  const sendNews = (): void => {
    try {
      const events = read();
      if (events.length > 0) response.write(events.map(encode).join(''));
    } catch {
      // Whatever goes wrong for a viewer must not end the run. The page says that it lost its connection.
      response.destroy();
    }
  };
  const send = (): void => {
    if (!response.writableNeedDrain) sendNews();
  };
  const timer = setInterval(send, TICK_MILLISECONDS);
  response.on('close', () => clearInterval(timer));
  response.writeHead(200, { 'content-type': 'text/event-stream; charset=utf-8' }).write('retry: 1000\n\n');
  send();
  return () => {
    clearInterval(timer);
    sendNews();
    response.end(encode(['close', {}]));
  };
}
