version: 1
language: python

frameworks:
  - name: flask
    keywords: [flask, quart, flask_restful, flask_restx, flask_smorest, route, add_url_rule, register_blueprint]
    # Connexion's applications, which call add_api, are built on these models.
    detected_by: [flask, quart, add_api]

    conventions:
      view_factory: as_view
      hooks: [dispatch_request]

    calls:
      - match: "{flask,quart}.{Flask,Quart}"
        does: application
        type: flask.Scaffold

      - match: "{flask,quart,flask_smorest}.Blueprint"
        does: group
        on: nothing
        operands:
          path: url_prefix
        type: flask.Scaffold

      - match: "{flask.Scaffold,flask.Flask,flask.Blueprint,$app}.register_blueprint"
        does: route
        operands:
          handler: 0 blueprint
          path: url_prefix
        options: [replaces-prefix]

      - match: "{flask.Scaffold,flask.Flask,flask.Blueprint,$app}.route"
        does: route
        operands:
          path: 0 rule
          methods: methods
          handler: $decorated
        methods: [GET]

      - match: "{flask.Scaffold,flask.Flask,flask.Blueprint}.{get,post,put,patch,delete}"
        does: route
        operands:
          path: 0 rule
          handler: $decorated
        methods: [named]

      - match: "{flask.Scaffold,flask.Flask,flask.Blueprint,$app}.add_url_rule"
        does: route
        operands:
          path: 0 rule
          methods: methods
          handler: 2 view_func
        methods: [GET]

      - match: "{flask.Scaffold,flask.Flask,flask.Blueprint,$app}.before_request"
        does: guard
        operands:
          guards: 0 $decorated

      - match: flask.Scaffold.before_app_request
        does: guard
        on: global
        operands:
          guards: 0 $decorated

      # Flask-RESTful and Flask-RESTX.
      - match: "{flask_restful,flask_restx}.Api"
        does: group
        operands:
          router: 0 app
          path: prefix
          guards: decorators
        type: flask.Api

      - match: flask.Api.namespace
        does: group
        operands:
          path: 0
          guards: decorators

      - match: flask_restx.Namespace
        does: group
        on: nothing
        operands:
          path: 0
          guards: decorators
        type: flask.Api

      - match: flask.Api.add_namespace
        does: route
        operands:
          handler: 0
          path: 1 path
        options: [replaces-prefix]

      - match: flask.Api.add_resource
        does: route
        operands:
          handler: 0
          path: 1+

      - match: flask.Api.route
        does: route
        operands:
          path: all
          handler: $decorated

      # Flask-WTF and Flask-Limiter protect every view, if they are given the application.
      - match: flask_wtf.**.CSRFProtect
        does: guard
        on: global
        kind: csrf
        type: flask_wtf.CSRFProtect

      - match: flask_limiter.Limiter
        does: guard
        on: global
        operands:
          guards: default_limits application_limits
        kind: rate-limit
        type: flask_limiter.Limiter

    declarations:
      - match: "{flask,flask_restful,flask_restx}.**.{decorators,method_decorators}="
        does: guard
        operands:
          guards: 0

    guards:
      authentication:
        - flask_login.{login_required,fresh_login_required}
        - flask_jwt_extended.jwt_required
        - flask_httpauth.*.login_required
        - flask_security.**.{auth_required,auth_token_required,http_auth_required,login_required}
      authorization:
        - flask_security.**.{roles_required,roles_accepted,permissions_required,permissions_accepted}
        - flask_principal.Permission.require
      rate-limit:
        - flask_limiter.Limiter.{limit,shared_limit}
      csrf-exempt:
        - flask_wtf.CSRFProtect.exempt
      unknown:
        # With this argument, a request without a token is let through.
        - "@.jwt_required.optional"
      none:
        - flask_cors.cross_origin
        - flask_caching.Cache.*
        - flask.Api.{doc,expect,marshal_with,marshal_list_with,response,param}
        - flasgger.swag_from

    inputs:
      query: [request.args]
      body: ["request.{form,files,json,data,get_json,get_data}"]
      header: [request.headers]
      cookie: [request.cookies]
      request: [request.values]
