import boto3
from flask import request


def mirror():
    storage = boto3.client("s3")
    for item in storage.list_objects_v2(Bucket="uploads")["Contents"]:
        storage.download_file("uploads", item["Key"], "/srv/" + item["Key"])  # finding: path-traversal medium
        storage.download_file("uploads", item["Key"], "/srv/latest")
    boto3.client("athena").start_query_execution(QueryString=request.args["q"])  # finding: sql-injection


def restore():
    name = request.args["name"]
    boto3.Session().client("s3").download_file("uploads", "latest", name)  # finding: path-traversal
    bucket = boto3.resource("s3").Bucket("uploads")
    bucket.download_file("latest", name)  # finding: path-traversal
    bucket.download_file(name, "/srv/latest")
    bucket.Object("latest").download_file(name)  # finding: path-traversal
