import os

from rest_framework.response import Response
from rest_framework.views import APIView


class Export(APIView):
    def post(self, request):
        os.system("export " + request.data["format"])  # finding: command-injection
        os.system("export " + request.query_params.get("format"))  # finding: command-injection
        serializer = self.get_serializer(data=request.data)
        os.system("export " + serializer.validated_data["format"])  # finding: command-injection medium
        return Response(request.data["format"])
