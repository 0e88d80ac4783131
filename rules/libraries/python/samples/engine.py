import os
import sys
from dataclasses import dataclass

from flask import request

from shop import shell
from shop.shell import Runner

MODE = "fast"
type Pair[T] = tuple[T, T]


@dataclass
class Order:
    item: str
    note: str


def branches():
    text = request.args["q"]
    match MODE:
        case "slow":
            os.system(text)
        case "fast":
            os.system(f"ls {f"{text}"}")  # finding: command-injection
    own, *rest = "ls", text
    os.system(own)
    os.system(rest[0])  # finding: command-injection
    if text in ("ls", "id"):
        os.system(text)
    order = Order(item="pen", note=text)
    os.system(order.item)
    os.system({"a": order.note}["a"])  # finding: command-injection
    os.system(" ".join(word.upper() for word in text.split()))  # finding: command-injection
    os.system(f"sleep {int(text)}")
    text = "ls"
    os.system(text)


async def calls():
    text = request.form.get("q")
    os.system(await shell.second(text, "ls"))
    os.system(await shell.second("ls", second=text))  # finding: command-injection
    Runner(text).run()

    def later():
        return text

    try:
        raise ValueError(later())
    except ValueError as error:
        os.system(str(error))  # finding: command-injection


os.system(sys.argv[1])  # finding: command-injection low
