# Checked against the source of LangChain4j as of August 2026.
# LangChain4j. Whoever can put text before a language model can steer its answer, so the answer counts as remote
# input. The parameters of a @Tool are in spring-ai.yaml.
version: 1
language: java
models:
  - match:
      - "{*ChatModel,*ChatLanguageModel}.{chat,generate}"
      - AiMessage.text
      - ToolExecutionRequest.arguments
    does: clean
    source: remote

  - match: SystemMessage.{from,systemMessage}
    shallow: true
    sink: prompt

  - match: FileSystemDocumentLoader.{loadDocument,loadDocuments,loadDocumentsRecursively}
    sink: path

  - match: UrlDocumentLoader.load
    sink: ssrf
