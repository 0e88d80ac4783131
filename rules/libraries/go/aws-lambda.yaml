# Checked against the source of aws-lambda-go as of April 2026.
# AWS Lambda, whose handlers declare the type of their event.
version: 1
language: go
models:
  - match:
      - events.{APIGatewayProxyRequest,APIGatewayV2HTTPRequest,LambdaFunctionURLRequest,ALBTargetGroupRequest}.Body
      - events.{APIGateway*Request,LambdaFunctionURLRequest,ALBTargetGroupRequest}.{*Parameters,*Headers,Cookies}
      - events.{APIGateway*Request,LambdaFunctionURLRequest,ALBTargetGroupRequest}.{Path,RawPath,RawQueryString}
    source: remote

  - match: events.{SQSEvent,SNSEvent,S3Event,KinesisEvent}.Records
    source: open
