import os

import strawberry


@strawberry.type
class Query:
    @strawberry.field
    def lookup(self, host: str, tries: int) -> str:
        os.system(f"sleep {tries}")
        return os.popen("host " + host).read()  # finding: command-injection
