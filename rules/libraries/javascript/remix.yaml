# Checked against react-router 7.18.
# Remix and the framework mode of React Router, which call the loader and the action that a route exports.
version: 1
language: javascript
models:
  - match: "@.$export.{loader,action}.$parameter"
    when:
      file_path:
        matches: (^|/)(routes/|root\.)
    type: LoaderFunctionArgs

  - match: "{LoaderFunctionArgs,ActionFunctionArgs,LoaderArgs,ActionArgs}.request"
    type: Request

  - match: "{LoaderFunctionArgs,ActionFunctionArgs,LoaderArgs,ActionArgs}.params"
    source: remote
    sanitizes: nosql

  - match: "{@remix-run.*,react-router,react-router-dom}.{redirect,redirectDocument,replace}"
    shallow: true
    sink: redirect
