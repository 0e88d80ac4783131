version: 1
defaults:
  language: php
  sample_frame: "<?php\n<<code>>"
rules:
  - id: laravel.unguarded-model
    title: Model with no guarded attributes
    cwe: 915
    severity: medium
    precision: medium
    message: Passing a request's fields to create or update can then set any column.
    fix: List the columns in $fillable.
    pattern: protected $guarded = []
    file_has: extends Authenticatable
    must_match: class User extends Authenticatable { protected $guarded = []; }
    must_not_match: class User extends Authenticatable { protected $fillable = ['name']; }

  - id: laravel.forced-fill
    title: Whole request forced into a model
    cwe: 915
    severity: high
    message: forceFill ignores $fillable, so a request can set any column.
    fix: Pass $request->validated() to fill.
    pattern:
      - '->forceFill($INPUT/^(\$request|request\(\))->(all|input)\(\)$/)'
      - '::forceCreate($INPUT/^(\$request|request\(\))->(all|input)\(\)$/)'
    must_match: $user->forceFill($request->all())->save();
    must_not_match: $user->fill($request->validated())->save();

  - id: laravel.csrf-off
    title: CSRF protection off for all routes
    cwe: 352
    severity: high
    message: Another site can make a logged-in visitor's browser submit any form.
    fix: Exempt only webhook paths.
    pattern:
      - '->validateCsrfTokens(except: [..., "/^\/?\*$/", ...])'
      - protected $except = [..., "/^\/?\*$/", ...]
    must_match: "$middleware->validateCsrfTokens(except: ['*']);"
    must_not_match: "$middleware->validateCsrfTokens(except: ['stripe/*']);"

  - id: laravel.debug
    title: Debug mode on by default
    cwe: 489
    severity: medium
    message: Error pages show source, queries and configuration to any visitor.
    fix: Use env('APP_DEBUG', false).
    files: ["**/config/app.php"]
    pattern: '"debug" => $VALUE/^true$|APP_DEBUG.,\s*true/'
    must_match: return ['debug' => (bool) env('APP_DEBUG', true)];
    must_not_match: return ['debug' => (bool) env('APP_DEBUG', false)];

  - id: laravel.unique-rule-injection
    title: Input passed to a unique rule's ignore
    cwe: 89
    severity: high
    message: The value is written into the rule's definition, where it can change the query.
    fix: Pass the model or its key.
    pattern: Rule::unique(...)->ignore($INPUT/^\$request->(input|get|query)\(/)
    must_match: $rules = ['email' => Rule::unique('users')->ignore($request->input('id'))];
    must_not_match: $rules = ['email' => Rule::unique('users')->ignore($user->id)];

  - id: laravel.upload-keeps-its-name
    title: Upload stored publicly under the sender's name
    cwe: 434
    severity: high
    precision: medium
    message: A file named shell.php in the public folder runs as code.
    fix: Use store, which makes up the name, and validate the type.
    pattern: "->move(public_path(...), $FILE->getClientOriginalName())"
    function_lacks: '"/mimes|image/"'
    must_match: $file->move(public_path('uploads'), $file->getClientOriginalName());
    must_not_match: $file->store('uploads');

  - id: laravel.login-by-request-id
    title: Login as the user that the request names
    cwe: 287
    severity: critical
    message: Anyone can become any user by sending their id.
    fix: Use Auth::attempt, or a signed URL.
    pattern: Auth::loginUsingId|onceUsingId($ID/^(\$request->(input|get|query)\(|request\(["'])/)
    function_lacks: hasValidSignature|authorize|can|allows
    must_match: Auth::loginUsingId($request->input('user_id'));
    must_not_match: Auth::loginUsingId($token->user_id);

  - id: laravel.reversible-password
    title: Password encrypted instead of hashed
    cwe: 257
    severity: medium
    message: Whoever gets the application key can read every password.
    fix: Use Hash::make.
    pattern: '"password" => $VALUE/^(encrypt|Crypt::encrypt(String)?)\(/'
    function_has: User::create(
    must_match: User::create(['password' => Crypt::encryptString($request->password)]);
    must_not_match: User::create(['password' => Hash::make($request->password)]);

  - id: php.encoded-password
    title: Password merely encoded
    cwe: 261
    severity: medium
    precision: medium
    message: Base64 is undone in one step.
    fix: Use password_hash.
    pattern: $NAME/(?i)passw(or)?d\W*$/ = base64_encode|str_rot13(...)
    must_match: $user->password = base64_encode($_POST['password']);
    must_not_match: $user->password = password_hash($_POST['password'], PASSWORD_DEFAULT);
