import os

import graphene


class Query(graphene.ObjectType):
    def resolve_lookup(root, info, host):
        os.system(info.field_name)
        return os.popen("host " + host).read()  # finding: command-injection
