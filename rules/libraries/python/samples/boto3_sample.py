import boto3
from flask import request


def mirror():
    storage = boto3.client("s3")
    for item in storage.list_objects_v2(Bucket="uploads")["Contents"]:
        storage.download_file("uploads", item["Key"], "/srv/" + item["Key"])  # finding: path-traversal medium
        storage.download_file("uploads", item["Key"], "/srv/latest")
    boto3.client("athena").start_query_execution(QueryString=request.args["q"])  # finding: sql-injection
