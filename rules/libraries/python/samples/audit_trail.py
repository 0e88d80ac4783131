import logging


def record(event):
    logging.warning("audit: %s", event)  # finding: secret-in-log
