import os

from celery import shared_task


@shared_task
def convert(title, source):
    open(source)
    os.system(title)  # finding: command-injection medium
