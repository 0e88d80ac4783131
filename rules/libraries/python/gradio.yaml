# Gradio, which calls a function with what a visitor has entered.
version: 1
language: python
models:
  # A text box holds whatever was typed. The kind of each component is not seen here, and a file's path is Gradio's own.
  - match:
      - gradio.{Interface,ChatInterface,on}.$callback*
      - gradio.**.{click,submit,change,input,select,blur,then,success}.$callback*
    unless:
      parameter_name:
        matches: (file|image|img|audio|video|upload|progress)
    source: remote

  - match: gradio.HTML
    at: [0, value]
    shallow: true
    sink: xss
