# Rails, Active Record and Devise. See common.yaml for the notation.
version: 1
paths:
  input:
    - params
  # Active Record rejects parameters that were not permitted, unless they are made a plain hash.
  whole-input:
    - params.**.{to_unsafe_h,to_unsafe_hash}
  cookies:
    - cookies
  cookie-user:
    - cookies.{signed,encrypted}
    - Current.{user,session}
  session:
    - session
  renews-session:
    - reset_session
  runs-code:
    - "{eval,system,exec}"

names:
  verifies-password: [authenticate_by]
  converts: [reject, except, merge, compact, symbolize_keys, with_indifferent_access]
  gets-entry: [require]
  database: [includes, joins, order, unscoped]
  updates: [assign_attributes]

signs:
  always: [form-bodies]
  # The defaults of Rails 5.2 and later check tokens.
  csrf-protection: [load_defaults]
  attempt-limit: ["Rack::Attack", Rack.Attack, lockable]
  # The default store keeps the whole session in the cookie.
  server-sessions: [active_record_store, cache_store, redis_store, redis_session_store]
