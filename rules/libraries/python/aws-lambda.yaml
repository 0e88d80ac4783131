# AWS Lambda. A handler has no decorator, so its event is known by its name, and by the keys that a trigger fills.
version: 1
language: python
models:
  # API Gateway and function URLs.
  - match: $event.{[],get}
    when:
      0:
        one_of:
          - queryStringParameters
          - multiValueQueryStringParameters
          - pathParameters
          - rawQueryString
          - rawPath
          - multiValueHeaders
    source: remote

  # Other events have keys of these names too, so they say less about who sent them.
  - match: $event.{[],get}
    when:
      0:
        one_of:
          - body
          - headers
          - Records
    source: open

  - match: aws_lambda_powertools.**.current_event
    source: remote
