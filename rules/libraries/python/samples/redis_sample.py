import os

import redis
from flask import request

cache = redis.Redis()


def count():
    key = request.args["key"]
    cache.eval(f"return redis.call('get', '{key}')", 0)  # finding: code-injection
    cache.eval("return redis.call('get', KEYS[1])", 1, key)
    os.system(cache.get(key))
    os.system(cache.pubsub().get_message()["data"])  # finding: command-injection medium
