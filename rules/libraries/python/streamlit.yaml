# Streamlit, whose widgets return what a visitor has entered. Those that offer a choice return one of their options.
version: 1
language: python
models:
  - match:
      - streamlit.**.{text_input,text_area,chat_input,data_editor}
      - streamlit.{query_params,experimental_get_query_params}
      - streamlit.context.{headers,cookies}
    source: remote

  # With this option, a visitor may type a choice of their own.
  - match: streamlit.**.{selectbox,multiselect}
    when:
      accept_new_options:
        equals: true
    source: remote

  - match: streamlit.**.{file_uploader,camera_input,audio_input}
    source: remote
    type: FileObject

  - match: streamlit.**.{markdown,write,caption}
    when:
      unsafe_allow_html:
        equals: true
    at: [0, body]
    shallow: true
    sink: xss

  # Without this option, the markup is sanitized.
  - match: streamlit.**.html
    when:
      unsafe_allow_javascript:
        equals: true
    at: [0, body]
    shallow: true
    sink: xss

  - match: streamlit.components.v1.html
    at: [0, html]
    shallow: true
    sink: xss

  - match: streamlit.connection.query
    at: [0, sql]
    shallow: true
    sink: sql

  - match: streamlit.connection.query
    sanitizes: all

  - match: streamlit.stop
    does: exit
