# Checked against the API reference of ASP.NET Core 10.
# SignalR. A client can call any public method of a hub.
version: 1
language: csharp
models:
  - match: Hub.$parameter
    unless:
      parameter_type:
        # An interface, other than a collection or a stream.
        - matches: "^I(?!Enumerable|AsyncEnumerable|List|Collection|Dictionary|ReadOnly)[A-Z]"
        - equals: Exception
      parameter_annotations:
        contains:
          - FromServices
          - FromKeyedServices
    source: remote

  # What a hub sends to its clients is another service's message.
  - match: HubConnection.On.$callback*
    source: open
