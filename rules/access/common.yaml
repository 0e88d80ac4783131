# What names mean for access control, in every language. src/Keel.Audit/Access/Meaning.cs explains each key.
#
# Letter case and underscores do not count, so current_user is also currentUser. An entry under "paths" is a pattern as
# in a library model, where the members of the current object count as globals. An entry under "names" is one name,
# whatever it belongs to. Most of those are conventions, so the findings that rest on them are never above medium.
version: 1
paths:
  request:
    - "{req,request}"
    - request.{req,request}
  user:
    - request.{user,auth,principal,identity,claims,jwt,token,account,user_id,uid}
    - "{jwt,jsonwebtoken,jose}.{decode,verify,parse,parse_with_claims}"
  authenticates:
    - "{jwt,jsonwebtoken,jose}.{verify,parse,parse_with_claims}"
  cookies:
    - request.{cookie,cookies}
  headers:
    - request.{header,headers,get_header}
  verifies-password:
    - "{bcrypt,bcryptjs,argon2,pwd_context,hasher,password_hasher}.{compare,compare_sync,verify}"
  logs:
    - "{log,logger,logging,console,slog}.*"
    - "*.{log,logger}.*"
    - "{print,puts}"

names:
  user:
    - current_{user,account,member,customer,admin,identity,principal}*
    - get_current_{user,account,member,customer,active,identity,principal}*
    - "{,get_}{auth,authenticated,logged,logged_in,signed_in,session,request,context}_{user,user_id,account}"
    - "{get_user,user,get_user_id,user_id}_from*"
    - "{is_authenticated,is_anonymous,is_logged_in,is_signed_in,logged_in,signed_in,user_signed_in}"
    - "{principal,get_principal,get_user_principal,security_context}"
    - "{verify,decode,validate,parse,check}_{jwt,jwt_token,auth_token,access_token,session}"
    - require_{user,user_id,auth,login,session}
  authenticates:
    - "{auth,protect,protected,secured,verify_token,check_token,validate_token}"
    - "*{authenticate,authenticated,authentication,logged_in,signed_in}"
    - "{authenticate,auth_}{user,token,jwt,request,middleware,guard,check,required}*"
    - "{require,requires,ensure,check,verify,with,need,needs}_{auth,login,user,jwt,session,api_key}*"
    - "{login,token,jwt,session,api_key}_required"
    - "*{auth_guard,auth_middleware,jwt_guard,jwt_auth}"
    - get_current_{user,active_user}
  authorizes:
    - "{authorize,authorise,enforce,can,cannot,policy,permit_to}"
    - "{authorize,authorise}*"
    - can_{view,read,see,edit,write,update,delete,manage,access,modify,be}*
    - "{check,has,ensure,verify,assert,require,validate}*{access,permission,permissions,perm,perms,owner,ownership}"
    - "{has,check,require,requires,is_in,is_user_in}{,_any}_{role,roles,authority,privilege,scope}"
    - "{is_owner,owns,owned_by,is_owned_by,allowed_to,is_allowed,is_permitted,is_granted}"
    - "{visible,visible_to,accessible_by,editable_by,policy_scope,restrict}"
    - "*{permission,permissions,policy}_guard"
    - "*{permission_required,permissions_required,roles_required}"
  refuses:
    - "{abort,redirect,redirect_to,send_redirect,deny,deny_access,forbid}"
    - "*{unauthorized,unauthenticated,forbidden,permission_denied,access_denied}*"
  verifies-password:
    - "{check,verify,compare,validate,valid,is_valid,match,correct}_{password,credentials,login}"
    - "{password_matches,check_password_hash,authenticate,authenticate_user}"
  verifies-signature:
    - "{verify,check,validate,valid,is_valid,has_valid}*{signature,webhook,hmac}"
    - "{compare_digest,timing_safe_equal,secure_compare,hash_equals,construct_event,create_hmac}"
  limits-attempts:
    - "*{rate_limit,throttl,limiter,lockout,captcha,brute,slow_down,too_many}*"
    - "*{attempts,attempt_count,failed_login,failed_count,login_failures,failure_count}*"
    - "{locked,is_locked,locked_until,lock_until,locked_at,account_locked,is_account_non_locked}"
  checks-csrf:
    - "*{csrf,xsrf,csurf,anti_forgery,authenticity_token}*"
  validates:
    - "{validate,validator,validation,celebrate,check_schema}*"
    - "*{validator,validation_pipe}"
  replies:
    - "{render,json,jsonify,send,view,ok,respond,respond_with,write_json}"
    - "{render_template,*response}"
  converts:
    - "{data,value,values,items,entries,dict,to_dict,to_h,to_json,as_json,copy,clone,stringify,dumps,loads}"
    - "{set,defaults,attributes,enter,without}"
  form:
    - "*{form,serializer}"
  open-type:
    - "{any,object,dict,map,dictionary,record}"
  gets-entry:
    - "{get,fetch,pop}"
  database:
    - "{db,database,conn,connection,cursor,pool,query,model,models,entity,entities,table,collection}"
  database-call:
    - "{find,update,delete,insert,replace}_{one,many,first,unique}*"
    - "{find,delete,remove}_by*"
    - "{find_all,find_and_count_all,save}"
  reads:
    - "{find,get,first,fetch,select,list,load,where,filter}*"
    - "{all,one,one_or_none,last,take,query,table,collection}"
  counts:
    - "{count,exists,any}"
  creates:
    - "{create,insert,add,save}*"
    - "{persist,merge,upsert}"
  updates:
    - "{update,replace_one}*"
    - "*_and_update"
    - "{set,change,reset}_password"
  deletes:
    - "{delete,destroy,remove}*"
    - "*_and_{delete,remove}"
  wipes:
    - "{drop_all,drop_database,drop_table,flushall,flushdb,ensure_deleted}"
  guard-method:
    - "{handle,call,invoke,invoke_async,use,filter}"

  # Words
  role:
    - "*{admin,superuser,staff,permission,privilege}*"
    - "{role,roles,role_id,role_name,user_role,user_type,groups,authorities,get_role,get_roles,get_authorities}"
    - can_{view,read,see,edit,write,create,update,delete,upload,download,manage,access,modify}*
    - "{is_moderator,is_manager,is_employee,access_level,scopes}"
  privilege:
    - "{,is_}{admin,administrator,superuser,super_admin,staff}"
    - "{role,roles,role_id,user_role,permissions,privileges,authorities,access_level}"
  ordinary-role:
    - "{,role_}{user,users,member,customer,client,guest,authenticated}"
  administration:
    - "{,is_,role_}{admin,admins,administrator,superuser,super_admin}"
    - "{require,requires,ensure,check,verify,only}_{admin,administrator,superuser}*"
    - admin_{required,only,guard,middleware,auth}
  password:
    - "{password,passwd,pass,pwd,pw,passphrase,user_password,password_hash,hashed_password,password_digest}"
  secret:
    - "*{token,secret,signature,api_key,session_id,session_key}"
    - "{authorization,http_authorization,credentials,jwt,auth,session,sid,otp,reset_code,code,key,hash}"
  key:
    - "*id"
    - "{pk,ids,username,email,login,slug}"
  owner:
    - "{user,owner,author,creator,account,customer,member}_id"
    - "{uid,owner,created_by}"
  account:
    - "{user,app_user,application_user,auth_user,custom_user,user_account}"
  public-purpose:
    - "*{login,log_in,logon,sign_in,sign_up,logout,sign_out,register,registration,registrations}"
    - "*{webhook,webhooks,callback,oauth,oauth2}*"
    - "{auth,authenticate,session,sessions,token,sso,saml,oidc,hooks,public,share,shares,shared,guest}"
    - "{health,healthz,healthcheck,ping,status,ready,metrics,version}"
    - "{setup,install,onboarding,initialize,invite,invites,invitation,invitations}"
    - "{verify,confirm,activate,subscribe,unsubscribe,contact,feedback,newsletter}*"
  reset-purpose:
    - "*{forgot,forget,recover}*"
    - "*{reset_password,password_reset}*"

words:
  # These end the name of something that gives access to the records which the rest of the name stands for.
  store-suffixes: [repository, repo, dao, service, model, entity, mapper, collection]

# Regular expressions for what a login may say. A message that names both the user and the password matches neither.
messages:
  unknown-user: |-
    (?ix) ^ (?! .* \b or \b ) (?! .* password \s+ (is|was|does) )
    .* \b ( (user|username|account|e-?mail) \b .{0,40}
            \b ( not \s+ (found|exist|registered) | doesn.{0,2}t \s+ exist )
          | (?<= ^ \s ) (does \s+ not|doesn.{0,2}t) \s+ exist
          | (no \s+ such|unknown|no) \s+ (user|username|account) \b
          | (invalid|incorrect|wrong) \s+ (user|username) \W* $ )
  wrong-password: |-
    (?ix) ^ (?! .* \b or \b ) (?! .* / )
    .* \b ( (invalid|incorrect|wrong|bad) \s+ password
          | password \b .{0,12} \b (incorrect|wrong|invalid|not \s+ correct) )

# Texts within any name, import or string of an application. Here letter case does not count, but underscores do.
signs:
  csrf-protection: [csrf, xsrf, forgery, samesite, same_site, sec-fetch-site]
  attempt-limit: [bruteforce, brute_force, loginattemptservice, loginratelimit, login_rate_limit]
