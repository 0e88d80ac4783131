version: 1
language: python

frameworks:
  - name: connexion
    extends: flask
    keywords: [connexion, add_api]
    detected_by: [add_api]

    conventions:
      module_keys: [x-openapi-router-controller, x-swagger-router-controller]
      body_name_keys: [x-body-name]

    calls:
      # An application also takes routes as Flask's does, with "route" and "add_url_rule".
      - match: connexion.**.{App,FlaskApp,AsyncApp,ConnexionMiddleware}
        does: application
        operands:
          folder: specification_dir
          module: resolver
        type: flask.Scaffold

      # The Flask application inside it serves the same routes.
      - match: flask.Scaffold.app.$read
        does: configure

      - match: "{flask.Scaffold,$app}.add_api"
        does: document
        operands:
          name: 0 specification
          path: base_path
          module: resolver

      # This resolver stands for the module that operations' ids are relative to.
      - match: connexion.**.RelativeResolver
        does: value
        operands:
          value: 0 root_path

    guards:
      # An operation's id may name a method of a class.
      none: ["@.{staticmethod,classmethod}"]

    inputs:
      query: ["{request,connexion.request}.{args,query_params}"]
      body: ["{request,connexion.request}.{form,files,json,data,body,get_json,get_data}"]
      header: ["{request,connexion.request}.headers"]
      cookie: ["{request,connexion.request}.cookies"]
      request: ["{request,connexion.request}.values"]
