# Only the names were checked, against langchain-community 0.3.
# LangChain. Whoever can put text before a language model can steer its answer and its calls of tools.
version: 1
language: python
models:
  - match: langchain*.**.{Chat*,*LLM,OpenAI,*Chain,AgentExecutor,init_chat_model}.{invoke,ainvoke,predict,run,stream}
    unless:
      receiver:
        from:
          contains: Prompt
    source: remote

  - match:
      - "@.langchain*.**.tool.$parameter"
      - langchain*.**.{Tool,StructuredTool}.**.$callback*
    source: remote

  - match: langchain*.**.{PythonREPL,PythonREPLTool,PythonAstREPLTool}.{run,invoke}
    at: [0, command, tool_input, input]
    sink: code

  - match: langchain*.**.{ShellTool,BashProcess}.{run,invoke}
    at: [0, commands, tool_input, input]
    sink: command

  - match: langchain*.**.SQLDatabase.**.{run,run_no_throw}
    at: [0, command]
    shallow: true
    sink: sql

  - match: langchain*.**.{WebBaseLoader,RecursiveUrlLoader,SitemapLoader,AsyncHtmlLoader,UnstructuredURLLoader}
    at: [0, web_path, web_paths, url, urls]
    sink: ssrf

  - match: langchain*.**.{TextLoader,CSVLoader,JSONLoader,PyPDFLoader,DirectoryLoader,UnstructuredFileLoader}
    at: [0, file_path, path]
    shallow: true
    sink: path

  # The index of this store is a pickle.
  - match: langchain*.**.FAISS.{load_local,deserialize_from_bytes}
    at: [0, folder_path, serialized]
    shallow: true
    sink: deserialization
