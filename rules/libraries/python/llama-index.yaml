# LlamaIndex. Whoever can put text before a language model can steer its answer and its calls of tools.
version: 1
language: python
models:
  - match:
      - llama_index.**.{complete,acomplete,chat,achat}
      - llama_index.**.as_query_engine.{query,aquery}
    source: remote

  - match: llama_index.**.FunctionTool.from_defaults.$callback*
    source: remote

  - match: llama_index.**.SimpleDirectoryReader
    at: [0, input_dir, input_files]
    sink: path

  - match: llama_index.**.*Web*Reader.load_data
    at: [0, urls]
    sink: ssrf

  - match: llama_index.**.SQLDatabase.run_sql
    at: [0, command]
    shallow: true
    sink: sql
