import hashlib
import queue

import journal
import payments

digest = hashlib.md5(data)
payments.refund(amount)
payments.refund(amount, limit=total)
journal.write("info", queue.receive())
journal.write("debug", queue.receive())
journal.write("info", journal.one_line(queue.receive()))
journal.open("orders", mode="raw")
journal.open("orders", mode="escaped")
