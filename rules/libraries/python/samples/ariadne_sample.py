import os

from ariadne import QueryType

queries = QueryType()


@queries.field("lookup")
def lookup(parent, info, host):
    os.system(parent.command)
    return os.popen("host " + host).read()  # finding: command-injection
