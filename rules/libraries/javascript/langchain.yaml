# Checked against the typings of @langchain/core 1.5, @langchain/community 1.1 and @langchain/classic 1.0.
# LangChain. Whoever can put text before a language model can steer its answer, so the answer and the arguments of tools
# count as remote input.
version: 1
language: javascript
models:
  - match: "{DynamicTool,DynamicStructuredTool}.new"
    does: call-handlers

  - match:
      - "{@langchain,langchain}.**.Chat*.**.{invoke,stream}"
      - "{@langchain,langchain}.**.tool.$callback0"
      - "{DynamicTool,DynamicStructuredTool}.new.func.$callback0"
    unless:
      receiver:
        from:
          matches: Template\.\w+$
    source: remote
    sanitizes: nosql

  - match: "{CheerioWebBaseLoader,PuppeteerWebBaseLoader,PlaywrightWebBaseLoader,RecursiveUrlLoader}.new"
    shallow: true
    sink: ssrf

  - match: "{@langchain,langchain}.**.{TextLoader,PDFLoader,CSVLoader,JSONLoader,JSONLinesLoader,DirectoryLoader}.new"
    when:
      0:
        has_known_text: true
    shallow: true
    sink: path
