# Checked against Polly 8.9.
# Polly. It calls the function that it is given, with the other arguments, and returns its result.
version: 1
language: csharp
models:
  - match: "{ResiliencePipeline,*Policy,ResiliencePipelineBuilder.**}.{Execute,ExecuteAsync}"
    when:
      0:
        is: function
    at: all
    does: invoke
