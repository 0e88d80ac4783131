# Checked against Microsoft.Azure.Functions.Worker.Core 2.52, and the source of its triggers.
# Azure Functions, both in process and isolated. An HttpRequest is in aspnet-core.yaml.
version: 1
language: csharp
models:
  - match:
      - HttpRequestData.{Query,Url,Headers,Cookies,Body,ReadAsString,ReadAsStringAsync,ReadFromJsonAsync}
    source: remote

  - match: "@.HttpTrigger"
    unless:
      parameter_type:
        starts_with: HttpRequest
    source: remote

  - match: "@.HttpTrigger"
    when:
      parameter_type:
        equals: HttpRequestMessage
    type: Request

  # Other programs fill a queue, and it is not known who may.
  - match:
      - "@.{QueueTrigger,ServiceBusTrigger,EventHubTrigger,EventGridTrigger,KafkaTrigger,RabbitMQTrigger,BlobTrigger}"
    source: open

  # A string without an attribute is filled from the trigger's route or path.
  - match: "@.{Function,FunctionName}.$parameter"
    when:
      parameter_type:
        equals: string
      parameter_annotations:
        empty: true
    source: open

  - match: "{HttpResponseData,HttpRequestData.CreateResponse}.{WriteString,WriteStringAsync}"
    when:
      0:
        matches: '<\w'
    sink: xss
