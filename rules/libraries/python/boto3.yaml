# Boto3, the SDK of AWS.
version: 1
language: python
models:
  # Messages of SQS, and the keys of S3, which whoever uploads an object chooses.
  - match: boto3.**.{receive_message,receive_messages,list_objects,list_objects_v2}
    does: clean
    source: open

  - match: boto3.**.client.download_file
    at: [2, Filename]
    shallow: true
    sink: path

  - match: boto3.**.Bucket.download_file
    at: [1, Filename]
    shallow: true
    sink: path

  - match: boto3.**.Object.download_file
    at: [0, Filename]
    shallow: true
    sink: path

  - match: boto3.**.upload_file
    at: [0, Filename]
    shallow: true
    sink: path

  # Athena, Redshift, the Data API of RDS, and PartiQL in DynamoDB.
  - match: boto3.**.{start_query_execution,execute_statement}
    at: [QueryString, Sql, sql, Statement]
    shallow: true
    sink: sql

  - match: boto3.**.{generate_presigned_url,generate_presigned_post,get_object,get_item}
    sanitizes: all
