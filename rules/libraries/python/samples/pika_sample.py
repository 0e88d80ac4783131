import os

import pika


def handle(channel, method, properties, body):
    os.system(body.decode())  # finding: command-injection medium
    os.system(method.routing_key)


pika.BlockingConnection().channel().basic_consume("jobs", handle)
