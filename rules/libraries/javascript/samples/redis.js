const Redis = require('ioredis');

const cache = new Redis();

app.get('/', async (req, res) => {
  await cache.eval(`return redis.call('get', '${req.query.key}')`, 0); // finding: code-injection
  await cache.eval("return redis.call('get', KEYS[1])", 1, req.query.key);
  res.send(await cache.get(req.query.key));
});
