# Only the names were checked, against @types/aws-lambda 8.10.
# AWS Lambda, which passes an event to the function that is exported as its handler.
version: 1
language: javascript
models:
  - match: "@.$export.{handler,lambdaHandler}.$parameter"
    when:
      parameter_index:
        equals: 0
    type: LambdaEvent

  - match: "{LambdaEvent,APIGatewayEvent,APIGatewayProxyEvent*,ALBEvent}.body"
    source: remote

  # Only an HTTP event has members of these names, whatever its type.
  - match:
      - "{LambdaEvent,APIGatewayEvent,APIGatewayProxyEvent*,ALBEvent}.{headers,cookies,rawPath,rawQueryString}"
      - "{LambdaEvent,APIGatewayEvent,APIGatewayProxyEvent*,ALBEvent,$event}.{queryString,path}Parameters"
      - "{LambdaEvent,APIGatewayEvent,APIGatewayProxyEvent*,ALBEvent,$event}.multiValueQueryStringParameters"
    source: remote
    sanitizes: nosql

  # Messages of a queue, and the names of uploaded objects.
  - match: "{LambdaEvent,SQSEvent,SNSEvent,S3Event,KinesisStreamEvent}.Records"
    source: open

  - match: "@.$export.{handler,lambdaHandler}.$return"
    when:
      headers[content-type] headers[Content-Type]:
        contains: html
    at: body
    shallow: true
    sink: xss

  - match: "@.$export.{handler,lambdaHandler}.$return"
    at: headers[location] headers[Location]
    shallow: true
    sink: redirect
