import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { test } from 'node:test';
import { Upload, VerticalLayout } from 'liitin/server';
import { open, show, startApp } from '../support/app.js';
import { deferred, until } from '../support/until.js';

const bytes = (text) => Buffer.from(text, 'latin1');
const PNG = bytes('\x89PNG\r\n\x1a\n\0\0\0\rIHDR' + '\0'.repeat(17) + '\0\0\0\0IDAT');
const JPEG = bytes('\xff\xd8\xff....');
const HEIC = bytes('\0\0\0\x18ftypheic\0\0\0\0mif1heic');
const WORKBOOK = bytes('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0\0\0');
const EXCEL = 'application/vnd.ms-excel';
const DOCX = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document';

test('accept knows the names that systems give to a type, and lets no other file through', async (t) => {
  let got;
  const upload = new Upload().receive(({ type }) => (got = type));
  const { handle } = await show(t, upload);
  for (const [accept, content, name, type, expected] of [
    ['text/csv', 'a,b', 'list.csv', EXCEL, 'text/csv'],
    ['text/*', 'a,b', 'LIST.CSV', EXCEL, 'text/csv'],
    ['TEXT/CSV; charset="utf-8", .pdf', 'a,b', 'list.csv', 'text/plain', 'text/csv'],
    ['text/csv', 'a,b', 'list', 'Text/CSV; charset=utf-8', 'text/csv'],
    ['text/csv', 'a,b', 'list.csv', '', 'text/csv'],
    ['text/csv', 'a,b', 'list.csv', 'application/octet-stream', 'text/csv'],
    ['text/csv', 'a,b', 'list.csv', 'text/comma-separated-values', 'text/csv'],
    ['text/csv', 'a,b', 'list.csv', 'text/x-csv', 'text/csv'],
    ['text/csv', '', 'empty.csv', EXCEL, 'text/csv'],
    ['text/csv', 'MZ,Mozambique', 'list.csv', EXCEL, 'text/csv'],
    ['text/csv', Buffer.from('\ufeffa,b', 'utf16le'), 'list.csv', EXCEL, 'text/csv'],
    [EXCEL, 'a,b', 'list.csv', EXCEL, EXCEL],
    ['application/zip', 'PK', 'a.zip', 'application/x-zip-compressed', 'application/zip'],
    ['application/xml', '<a/>', 'a.xml', 'text/xml', 'application/xml'],
    ['audio/wav', 'RIFF', 'a.wav', 'audio/x-wav', 'audio/wav'],
    ['audio/mpeg', 'ID3', 'a.mp3', 'audio/mp3', 'audio/mpeg'],
    [DOCX, 'PK', 'a.docx', 'application/zip', DOCX],
    ['image/jpeg', JPEG, 'a.JPG', 'image/pjpeg', 'image/jpeg'],
    ['image/jpg', JPEG, 'a.jpg', 'image/jpeg', 'image/jpg'],
    ['image/*', HEIC, 'a.jpg', 'image/jpeg', 'image/heic'],
    ['image/*', PNG, 'scan', '', 'image/png'],
    ['', PNG, 'scan', '', 'application/octet-stream'],

    ['text/csv', WORKBOOK, 'list.xls', EXCEL, 'wrong-type'],
    ['text/csv', 'a,b', 'list.xls', EXCEL, 'wrong-type'],
    ['text/csv', WORKBOOK, 'list.csv', EXCEL, 'wrong-type'],
    ['text/csv', 'MZ\0\0', 'list.csv', 'application/octet-stream', 'wrong-type'],
    ['text/csv', 'MZ', 'list.csv.exe', EXCEL, 'wrong-type'],
    ['text/csv', '<script>', 'list.csv', 'text/html', 'wrong-type'],
    ['text/csv', 'a,b', 'list.txt', 'text/plain', 'wrong-type'],
    ['text/csv', 'a,b', 'list', 'application/octet-stream', 'wrong-type'],
    [EXCEL, 'a,b', 'list.csv', 'text/csv', 'wrong-type'],
    ['application/zip', 'PK', 'a.docx', DOCX, 'wrong-type'],
    ['image/jpeg', HEIC, 'a.jpg', 'image/jpeg', 'wrong-type'],
    ['image/jpeg', '<script>', 'a.jpg', 'image/pjpeg', 'wrong-type'],
    ['image/png', '<script>', 'a', 'image/x-png', 'wrong-type'],
    ['image/*', 'BM<script>', 'a.jpg', 'image/jpeg', 'wrong-type'],
    ['image/*', 'BM<script>', 'scan', '', 'wrong-type'],
    ['audio/*', 'film', 'a.3gpp', 'video/3gpp', 'wrong-type'],
  ]) {
    upload.accept = accept;
    const outcome = await handle.upload(new File([content], name, { type })).then(
      () => got,
      ({ code }) => code,
    );
    assert.equal(outcome, expected, `${name} (${type}) against "${accept}"`);
  }
});

test("an upload outlasts the server's requestTimeout, which still ends the server's other requests", async (t) => {
  const timeouts = { requestTimeout: 1000, headersTimeout: 1000, connectionsCheckingInterval: 50 };
  const server = createServer(timeouts, (own, response) => own.resume().on('end', () => response.end()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  const [started, read] = [deferred(), deferred()];
  const upload = new Upload().receive((file) => (started.resolve(), read.resolve(file.bytes()), read));
  startApp(t, (ui) => ui.expose('it', upload)).attach(server);
  const origin = `http://127.0.0.1:${server.address().port}`;
  const handle = await (await open(t, `${origin}/liitin`)).subscribe('it');
  function begin(url) {
    const sending = request(url, { method: 'POST', headers: { 'Content-Length': 4000 } });
    sending.write(Buffer.alloc(2000));
    return { sending, answer: once(sending, 'response').then(([response]) => response.resume()) };
  }

  const ours = begin(await handle.call('begin', { name: 'a.bin', type: '', size: 4000 }));
  await started;
  // It began later, so the upload's time is up too when this one's is.
  assert.equal((await begin(`${origin}/other`).answer).statusCode, 408);
  ours.sending.end(Buffer.alloc(2000));
  const { statusCode, headers } = await ours.answer;
  assert.deepEqual([statusCode, headers.connection, (await read).length], [204, 'close', 4000]);
});

test("a listener on a file's stream that fails, fails the file and goes to onError", async (t) => {
  const upload = new Upload();
  const { app, handle } = await show(t, upload);
  for (const [event, listener] of [
    ['data', () => assert.fail('broken')],
    ['data', async () => assert.fail('broken')],
    ['end', () => assert.fail('broken')],
  ]) {
    upload.receive(({ stream }) => void stream.once(event, listener).resume());
    await assert.rejects(handle.upload(new File([Buffer.alloc(200_000)], 'a')), { code: 'handler-failed' });
    assert.deepEqual(
      app.errors.splice(0).map(({ message }) => message),
      ['broken'],
    );
  }
});

test('a cancel ends no process, though the signal has a bad listener and bytes() is not awaited yet', async (t) => {
  const started = deferred();
  const upload = new Upload().receive(async (file) => {
    file.signal.addEventListener('abort', () => assert.fail('broken'));
    const reading = file.bytes();
    started.resolve();
    await until(() => file.stream.closed);
    await reading;
  });
  const { app, page, handle } = await show(t, upload);
  const url = await handle.call('begin', { name: 'a', type: '', size: 4000 });
  await page.fetch(url, { method: 'POST', body: Buffer.alloc(2000) });
  await started;
  await page.fetch(url, { method: 'DELETE' });
  await until(() => app.errors.length);
  assert.equal(app.errors[0].message, 'broken');
});

test('bytes() gives the whole file each time', async (t) => {
  const got = [];
  const upload = new Upload().receive(async (file) =>
    got.push(`${await file.bytes()}`, `${await file.bytes()}`),
  );
  await (await show(t, upload)).handle.upload(new File(['all'], 'a'));
  assert.deepEqual(got, ['all', 'all']);
});

test('a UI has 100 files under way, those whose receivers still run included, and none once it ends', async (t) => {
  const finish = deferred();
  const uploads = Array.from({ length: 13 }, () => new Upload().receive(() => finish));
  const { app, page, handle } = await show(t, new VerticalLayout().add(...uploads));
  const begin = (at) => handle.children[at % 13].call('begin', { name: 'a', type: '', size: 4000 });
  const urls = await Promise.all(Array.from({ length: 100 }, (_, at) => begin(at)));
  await page.fetch(urls[0], { method: 'POST', body: Buffer.alloc(2000) });
  await page.fetch(urls[0], { method: 'DELETE' });
  await assert.rejects(begin(0), { code: 'rate-limited', message: /100 uploads/ });
  finish.resolve();
  await until(() => begin(0).catch(() => false));

  app.uis[0].close();
  assert.equal((await page.fetch(urls[1], { method: 'POST', body: 'x' })).status, 404);
});
