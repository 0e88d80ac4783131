import subprocess


async def second(first, second):
    return second


class Base:
    def run(self):
        subprocess.run(["ls", self.command])
        subprocess.run(self.command, shell=True)  # finding: command-injection


class Runner(Base):
    def __init__(self, command):
        self.command = command
