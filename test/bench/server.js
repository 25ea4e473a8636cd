// The process of one contender's server. It answers the questions of stage.js.
const [module, options] = process.argv.slice(2);
const server = await (await import(module)).serve(JSON.parse(options));

const answers = {
  ...server,
  /** Microseconds, of all its threads, in user and kernel mode. */
  cpu() {
    const { user, system } = process.cpuUsage();
    return user + system;
  },
  async heap() {
    for (let pass = 0; pass < 3; pass++)
      await new Promise((resolve) => setImmediate(() => resolve(globalThis.gc())));
    return process.memoryUsage().heapUsed;
  },
  rss: () => process.memoryUsage().rss,
};
process.on('message', async ([question, argument]) => process.send([await answers[question](argument)]));
process.on('disconnect', () => process.exit());
process.send([server.url]);
