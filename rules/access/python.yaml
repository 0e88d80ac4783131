# Flask, Django, Django REST framework and FastAPI, with SQLAlchemy and PyMongo. See common.yaml for the notation.
version: 1
paths:
  input:
    - request.{args,view_args,query_params,path_params,GET}
    - kwargs
  whole-input:
    - request.{form,values,POST,data,body}
  json-input:
    - request.{json,get_json}
  headers:
    - request.META
  user:
    - g.{user,user_id,identity}
    - request.state.{user,user_id}
    - "**.{get_jwt,get_jwt_identity,verify_jwt_in_request}"
  cookie-user:
    - flask_login.current_user
    - request.{user,get_signed_cookie}
    - login_required
    - "**.LoginRequiredMixin"
  session:
    - "{flask,quart,request}.session"
  authenticates:
    - jwt.decode
    - "**.verify_jwt_in_request"
  writes-session:
    - flask_login.login_user
  # Django's login changes the session's key.
  renews-session:
    - session.{cycle_key,flush,regenerate}
    - session_interface.regenerate
    - auth.login
  runs-code:
    - "{eval,exec}"
    - os.{system,popen}
    - subprocess.*
  copies:
    - setattr
    - "*.__dict__.update"
    - "*.{populate_obj,sqlmodel_update}"
  database-call:
    - "**.get_{object,list}_or_404"

names:
  input: [OAuth2PasswordRequestForm]
  # Connexion passes the claims of a verified token under this name.
  user: [token_info]
  database: [objects, session]
  verifies-password: [checkpw]
  authorizes: [check_object_permissions, check_permissions, get_objects_for_user]
  checks-csrf: [validate_on_submit]
  converts: [__dict__, model_dump, cleaned_data, validated_data]
  reads: [scalar, scalars, execute, exec]
  guard-method: [has_permission, has_object_permission, test_func, dispatch, process_request, process_view]
  view-records: [queryset, model]
  view-hook:
    - get_{queryset,object}
    - "{dispatch,test_func,initial,form_valid,perform_create,perform_update,perform_destroy}"

signs:
  always: [form-bodies]
  # Django checks tokens unless a rule of its own finds the middleware missing. A FlaskForm has a token, and Starlette's
  # session cookie is SameSite=Lax.
  csrf-protection: [django, flask_wtf, seasurf, SessionMiddleware]
  attempt-limit: [axes., defender., default_limits, application_limits, DEFAULT_THROTTLE_CLASSES, allauth]
  # The sessions of Flask and Starlette are wholly in the cookie.
  server-sessions: [django, flask_session]
