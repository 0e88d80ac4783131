import os


def lambda_handler(event, context):
    os.system("host " + event["queryStringParameters"]["name"])  # finding: command-injection
    for record in event["Records"]:
        os.system("convert " + record["s3"]["object"]["key"])  # finding: command-injection medium
    os.system(context.function_name)
