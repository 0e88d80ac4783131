# Only the names were checked, against redis-py 4.3.
# redis-py. Keys and values are sent as data, but a script is run as Lua.
version: 1
language: python
models:
  - match: redis.**.{eval,eval_ro,register_script,script_load}
    at: [0, script]
    shallow: true
    sink: code

  # The first argument names the command.
  - match: redis.**.execute_command
    shallow: true
    sink: code

  # What is stored under a key does not hold the input that was in the key.
  - match: redis.**.{get,mget,hget,hgetall,hmget,smembers,lrange,zrange,eval}
    sanitizes: all

  - match: redis.**.{listen,get_message,blpop,brpop,xread,xreadgroup}
    does: clean
    source: open
