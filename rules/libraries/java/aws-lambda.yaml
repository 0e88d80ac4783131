# Checked against the source of aws-lambda-java-events as of April 2026.
# The events of AWS Lambda.
version: 1
language: java
models:
  - match:
      - "{APIGateway*Event,ApplicationLoadBalancerRequestEvent}.{getBody,getHeaders,getPath,getRawPath}"
      - "{APIGateway*Event,ApplicationLoadBalancerRequestEvent}.{getQueryStringParameters,getPathParameters}"
      - "{APIGateway*Event,ApplicationLoadBalancerRequestEvent}.getMultiValue{Headers,QueryStringParameters}"
      - APIGatewayV2HTTPEvent.{getRawQueryString,getCookies}
    unless:
      receiver:
        mentions: Response
    source: remote

  # Other programs fill a queue or a bucket, and it is not known who may.
  - match: "{SQSEvent,SNSEvent,S3Event,KinesisEvent}.getRecords"
    source: open
