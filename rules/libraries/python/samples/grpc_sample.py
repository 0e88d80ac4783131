import os

import tools_pb2_grpc


class Tools(tools_pb2_grpc.ToolsServicer):
    def Lookup(self, message, context):
        os.system("host " + message.name)  # finding: command-injection
        os.system(context.peer())
