/** What Redis runs atomically. docs/values.md describes the keys. */

import { FORMAT } from '../store/store.js';

/** How long the feed keeps an entry, for a node that has been cut off. */
const FEED_MS = 60_000;
/** How long a turn is kept for a node that has not come for it. */
const TURN_MS = 250;

const prelude = `
local function now()
  local time = redis.call('TIME')
  return time[1] * 1000 + math.floor(time[2] / 1000)
end
local function append(feed, ...)
  local oldest = string.format('%.0f', now() - ${FEED_MS})
  return redis.call('XADD', feed, 'MINID', '~', oldest, '*', 'format', ${FORMAT}, ...)
end`;

/**
 * Reads a value, or with `expected` swaps it. It answers `{'entry', stamp, text}`, `{'superseded'}` or
 * `{'newer', format}`. `serial` is empty for a shared value.
 */
const value = `${prelude}
local key, turn, feed = unpack(KEYS)
local name, serial, keep, expected, nextStamp, nextText, since = unpack(ARGV)
local suffix = serial == '' and '' or ':' .. name
local format = redis.call('HGET', key, 'format')
if format and format ~= '${FORMAT}' then return {'newer', format} end

if serial ~= '' then
  if tonumber(redis.call('HGET', key, 'serial') or 0) > tonumber(serial) then return {'superseded'} end
  redis.call('HSET', key, 'format', ${FORMAT}, 'serial', serial)
  redis.call('PEXPIRE', key, keep)
end
local stamp = redis.call('HGET', key, 'stamp' .. suffix) or ''
local function stored() return {'entry', stamp, redis.call('HGET', key, 'value' .. suffix) or ''} end
if not expected then return stored() end

if serial == '' then
  -- Without turns, a node far from Redis would lose to a busy one near it for ever.
  local earliest = tonumber(redis.call('GET', turn))
  if earliest and earliest < tonumber(since) then return stored() end
  if stamp ~= expected then
    redis.call('SET', turn, since, 'PX', ${TURN_MS})
    return stored()
  end
  -- First, as a script that fails is not undone, and a notice of no change does no harm.
  append(feed, 'changed', name, 'stamp', nextStamp)
  redis.call('DEL', turn)
elseif stamp ~= expected then
  return stored()
end
redis.call('HSET', key, 'format', ${FORMAT}, 'stamp' .. suffix, nextStamp, 'value' .. suffix, nextText)
return {'entry', nextStamp, ''}`;

/** Appends an event, and answers with its id. */
const event = `${prelude}
return append(KEYS[1], 'topic', ARGV[1], 'event', ARGV[2])`;

/** Lists a node or takes it off the list, drops those whose time is up, and answers `{id, url}` for each. */
const attend = `${prelude}
local nodes = KEYS[1]
local id, url, keep = unpack(ARGV)
local time = now()
if url == '' then
  redis.call('HDEL', nodes, id)
else
  redis.call('HSET', nodes, id, cjson.encode({format = ${FORMAT}, url = url, expires = time + keep}))
  redis.call('PEXPIRE', nodes, keep)
end
local listed, all = {}, redis.call('HGETALL', nodes)
for at = 1, #all, 2 do
  local node = cjson.decode(all[at + 1])
  if node.format == ${FORMAT} then
    if node.expires < time then redis.call('HDEL', nodes, all[at]) else table.insert(listed, {all[at], node.url}) end
  end
end
return listed`;

export const scripts = {
  liitinValue: { lua: value, numberOfKeys: 3 },
  liitinEvent: { lua: event, numberOfKeys: 1 },
  liitinAttend: { lua: attend, numberOfKeys: 1 },
};

type Argument = string | number;

/** The methods that they give a client. */
export interface Scripts {
  liitinValue(...args: Argument[]): Promise<['entry', string, string] | ['superseded'] | ['newer', string]>;
  liitinEvent(...args: Argument[]): Promise<string>;
  liitinAttend(...args: Argument[]): Promise<[id: string, url: string][]>;
}
