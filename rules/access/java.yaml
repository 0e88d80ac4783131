# Spring, JAX-RS and servlets, with JPA and Spring Data, in Java and Kotlin. See common.yaml for the notation.
version: 1
paths:
  request:
    - "{HttpServletRequest,ServletRequest,ContainerRequestContext}"
  input:
    - request.{get_parameter,get_parameter_values}
  headers:
    - request.get_header_string
  user:
    - request.{get_remote_user,get_attribute,get_security_context}
    - SecurityContextHolder.*
    - SecurityUtils.get_subject
  session:
    - request.{get_session,session}
    - "{session,HttpSession}"
  writes-session:
    - "{session,get_session}.set_attribute"
  renews-session:
    - request.change_session_id
    - "{session,get_session}.invalidate"
  verifies-password:
    - "{password_encoder,encoder}.matches"
    - request.login
  runs-code:
    - get_runtime.exec
  copies:
    - "{BeanUtils,BeanUtil}.{copy_properties,populate}"

names:
  user: [Authentication, AuthenticationPrincipal, UserDetails, Jwt, JsonWebToken, OidcUser, HttpSession]
  verifies-password: [checkpw]
  authorizes: [PreAuthorize, PostAuthorize, PreFilter, PostFilter, Secured, RolesAllowed]
  refuses: [abort_with]
  converts: [or_else, or_else_throw, or_else_get, stream, to_list]
  database: [entity_manager, em, jdbc_template]
  guard-method: [pre_handle, do_filter, do_filter_internal]

signs:
  always: [form-bodies, server-sessions]
  # Spring Security checks tokens unless it is told not to, which a rule of its own reports.
  csrf-protection: [springframework.security]
  central-rules: [SecurityFilterChain, SecurityWebFilterChain, WebSecurityConfigurerAdapter, ShiroFilter]
  attempt-limit: [bucket4j, AuthenticationFailureBadCredentialsEvent, LockedException]
