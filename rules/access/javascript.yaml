# Express, NestJS and Next.js, with Sequelize, Mongoose, TypeORM, Prisma and Knex. See common.yaml for the notation.
version: 1
paths:
  request:
    - "{ctx,NextRequest}"
    - "**.get_request"
  input:
    - request.{params,param,query}
    - "{params,search_params}"
    - "*.search_params"
  whole-input:
    - request.{body,json,form_data}
  cookies:
    - headers.cookies
  user:
    - "{res,response}.locals.{user,user_id,session}"
    - request.state.{user,auth}
    - "**.{auth,get_server_session,get_session,get_token,jwt_verify}"
    - jwt_service.{verify,verify_async}
  cookie-user:
    - request.{signed_cookies,is_authenticated}
  session:
    - request.session
  # Passport's login regenerates the session.
  renews-session:
    - session.regenerate
    - request.login
  runs-code:
    - eval
    - child_process.*
  copies:
    - Object.assign
    - "{wrap,em}.assign"
    - "{_,lodash}.{assign,extend,merge}"
  converts:
    - JSON.parse
    - wrap
    - Object.from_entries

names:
  database: [prisma, knex, sequelize, em, entity_manager, data_source, get_repository, create_query_builder]
  reads: [get_repository, create_query_builder, and_where]
  creates: [persist_and_flush]
  deletes: [del]
  guard-method: [can_activate]

signs:
  # The cookies of Auth.js and iron-session are SameSite=Lax.
  csrf-protection: [next-auth, "@auth/", iron-session, csurf, lusca]
  attempt-limit: [ThrottlerGuard, express-brute, rate-limiter-flexible]
  server-sessions: [express-session, "@fastify/session"]
  # Express parses a form only with one of these. Nest and Next.js always can.
  form-bodies: [urlencoded, multer, "@nestjs/", formData]
