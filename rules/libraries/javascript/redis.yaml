# Only the names were checked, against ioredis 6.2.
# node-redis and ioredis.
version: 1
language: javascript
models:
  # The script is Lua. Its keys and arguments are data.
  - match: "{redis,ioredis,$redis,redisClient,$redisClient}.**.{eval,evalRo,eval_ro,scriptLoad}"
    at: 0
    shallow: true
    sink: code
    sanitizes: all

  # What is stored under a key does not hold the input that was in the key.
  - match: "{redis,ioredis,$redis,redisClient,$redisClient}.**.{get,mget,mGet,hget,hGet,hgetall,hGetAll}"
    sanitizes: all
