import os

from kafka import KafkaConsumer


def consume():
    consumer = KafkaConsumer("jobs")
    os.system(consumer.config["client_id"])
    for message in consumer:
        os.system(message.value.decode())  # finding: command-injection medium
