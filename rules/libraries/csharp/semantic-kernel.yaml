# Checked against Semantic Kernel 1.82.
# Semantic Kernel. Whoever can put text before a language model can steer its answer and its calls of functions, so
# both count as remote input.
version: 1
language: csharp
models:
  - match: "@.KernelFunction.$parameter"
    unless:
      parameter_type:
        - matches: "^I(?!Enumerable|List|Collection|Dictionary|ReadOnly)[A-Z]"
        - starts_with: Kernel
        - equals: CultureInfo
      parameter_annotations:
        contains: FromKernelServices
    source: remote

  - match:
      - "*.{InvokePromptAsync,InvokePromptStreamingAsync}"
      - "*.{GetChatMessageContentAsync,GetChatMessageContentsAsync,GetStreamingChatMessageContentsAsync}"
    does: clean
    source: remote

  # The text of a prompt is a template, which can call any function of the kernel, and can add messages of any role.
  - match: "*.{InvokePromptAsync,InvokePromptStreamingAsync,CreateFunctionFromPrompt}"
    at: [0, promptTemplate]
    shallow: true
    sink: prompt

  - match: ChatHistory.{new,AddSystemMessage,AddDeveloperMessage}
    at: [0, systemMessage, content]
    shallow: true
    sink: prompt
