# Checked against the source of aws-lambda-dotnet as of July 2026.
# The events of AWS Lambda.
version: 1
language: csharp
models:
  - match:
      - "{APIGateway*Request,ApplicationLoadBalancerRequest}.{Body,Headers,Path,RawPath,Cookies}"
      - "{APIGateway*Request,ApplicationLoadBalancerRequest}.{QueryStringParameters,PathParameters,RawQueryString}"
    source: remote

  # Other programs fill a queue or a bucket, and it is not known who may.
  - match: "{SQSEvent,SNSEvent,S3Event,KinesisEvent}.Records"
    source: open
