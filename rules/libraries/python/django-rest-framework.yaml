# Only the names were checked, against Django REST framework 3.14.
# Django REST framework. Its request.data is in http-request.yaml, and its views' methods are in django.yaml.
version: 1
language: python
models:
  - match: "{request,$request,Request}.query_params"
    source: remote
    sanitizes: nosql

  - match:
      - "@.**.{api_view,action}.$parameter"
      - rest_framework.**.*ViewSet.{list,create,retrieve,update,partial_update,destroy}.$parameter
    unless:
      parameter_name:
        matches: ^(request|args|kwargs|format|pk|id|uuid|slug|\w+_(id|pk))$
      parameter_index:
        equals: 0
    source: remote
    sanitizes: nosql

  # The fields of a serializer have been checked, but a text field still holds whatever was sent.
  - match: "*.validated_data"
    does: clean
    source: open

  - match: $validated_data
    source: open

  # A response is rendered as JSON, or as a page that escapes it.
  - match: rest_framework.**.Response
    sanitizes: xss
