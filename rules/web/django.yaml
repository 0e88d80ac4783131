version: 1
defaults:
  language: python
rules:
  - id: django.debug
    title: Django debug mode
    cwe: 489
    severity: medium
    precision: medium
    message: Error pages show source, settings and local variables to any visitor.
    fix: Read DEBUG from the environment, with False as the default.
    files: ["**/settings.py", "**/settings/{base,prod,production,common}.py"]
    pattern: DEBUG = True
    must_match: DEBUG = True
    must_not_match: DEBUG = os.environ.get("DEBUG") == "1"

  - id: django.any-host
    title: Any Host header accepted
    cwe: 644
    severity: medium
    precision: medium
    message: Links in password reset mail are built from this header, so they can be pointed at a stranger's site.
    fix: List the site's own names.
    pattern: ALLOWED_HOSTS = [..., "*", ...]
    must_match: ALLOWED_HOSTS = ["*"]
    must_not_match: ALLOWED_HOSTS = ["shop.example.com"]

  - id: django.csrf-exempt
    title: Logged-in view without CSRF protection
    cwe: 352
    severity: medium
    precision: medium
    message: Another site can make a visitor's browser submit to it.
    fix: Remove csrf_exempt, and send the token.
    pattern: "@csrf_exempt"
    function_has:
      - request.user
      - "@login_required"
    must_match:
      - |
        @csrf_exempt
        def change_email(request):
            request.user.email = request.POST["email"]
    must_not_match:
      - |
        @csrf_exempt
        def webhook(request):
            verify(request.body)

  - id: django.no-csrf-middleware
    title: Sessions without the CSRF middleware
    cwe: 352
    severity: medium
    precision: medium
    message: Every view accepts forms that other sites submit with the visitor's cookie.
    fix: Add django.middleware.csrf.CsrfViewMiddleware.
    pattern: MIDDLEWARE = [..., "/\.SessionMiddleware$/", ...]
    file_lacks: '"/(?i)csrf\w*middleware/"'
    must_match: MIDDLEWARE = ["django.contrib.sessions.middleware.SessionMiddleware"]
    must_not_match: MIDDLEWARE = ["django.contrib.sessions.middleware.SessionMiddleware", "django.middleware.csrf.CsrfViewMiddleware"]

  - id: django.pickled-sessions
    title: Sessions stored with pickle
    cwe: 502
    severity: high
    message: Whoever learns the secret key can then run code on the server.
    fix: Use the JSON serializer.
    pattern: SESSION_SERIALIZER = "/PickleSerializer$/"
    must_match: SESSION_SERIALIZER = "django.contrib.sessions.serializers.PickleSerializer"
    must_not_match: SESSION_SERIALIZER = "django.contrib.sessions.serializers.JSONSerializer"

  - id: django.weak-password-hasher
    title: New passwords hashed with MD5 or SHA-1
    cwe: 916
    severity: high
    message: The first hasher is the one that stores passwords, and this one is fast to guess.
    fix: Put Argon2PasswordHasher or PBKDF2PasswordHasher first.
    pattern: PASSWORD_HASHERS = ["/\.(Unsalted)?(MD5|SHA1|Crypt)PasswordHasher$/", ...]
    must_match: PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
    must_not_match: PASSWORD_HASHERS = ["django.contrib.auth.hashers.Argon2PasswordHasher", "django.contrib.auth.hashers.MD5PasswordHasher"]

  - id: django.no-password-rules
    title: No password rules
    cwe: 521
    severity: low
    message: Users can choose passwords such as "1".
    fix: Add MinimumLengthValidator and CommonPasswordValidator.
    pattern: AUTH_PASSWORD_VALIDATORS = []
    must_match: AUTH_PASSWORD_VALIDATORS = []
    must_not_match: 'AUTH_PASSWORD_VALIDATORS = [{"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"}]'

  - id: django.cors-with-credentials
    title: Every origin may read logged-in responses
    cwe: 942
    severity: high
    message: Any site that a user visits can read their data from this one.
    fix: List the origins in CORS_ALLOWED_ORIGINS.
    pattern: CORS_ALLOW_ALL_ORIGINS|CORS_ORIGIN_ALLOW_ALL = True
    file_has: CORS_ALLOW_CREDENTIALS = True
    must_match:
      - |
        CORS_ALLOW_ALL_ORIGINS = True
        CORS_ALLOW_CREDENTIALS = True
    must_not_match:
      - |
        CORS_ALLOWED_ORIGINS = ["https://app.example.com"]
        CORS_ALLOW_CREDENTIALS = True

  - id: django.user-form-with-all-fields
    title: Form or serializer with every field of the user
    cwe: 915
    severity: high
    message: A request can set is_superuser, and a response shows the password hash.
    fix: List the fields.
    pattern: model = User fields = "__all__"
    file_lacks: admin
    must_match:
      - |
        class Profile(ModelSerializer):
            class Meta:
                model = User
                fields = "__all__"
    must_not_match:
      - |
        class Profile(ModelSerializer):
            class Meta:
                model = User
                fields = ["first_name"]

  - id: django.filter-from-request
    title: Query built from all request parameters
    cwe: 943
    severity: medium
    precision: medium
    message: A request can filter on any related field, and so read secrets a character at a time with password__startswith.
    fix: Pick the permitted parameters by name.
    pattern: ".filter|exclude(**request.GET|POST|data|query_params"
    must_match: Article.objects.filter(**request.GET.dict())
    must_not_match: Article.objects.filter(author=request.GET["author"])

  - id: django.plain-password
    title: Password assigned without hashing
    cwe: 256
    severity: high
    message: It is stored as typed.
    fix: Call set_password or create_user.
    pattern: User.objects.create(..., password = $VALUE/^(request\.|\w*data\[|password$)/, ...)
    must_match: User.objects.create(username=name, password=request.POST["password"])
    must_not_match: User.objects.create_user(username=name, password=request.POST["password"])

  - id: django.api-open-by-default
    title: API open unless a view says otherwise
    cwe: 1188
    severity: medium
    precision: medium
    message: A view that forgets its permissions is public.
    fix: Make IsAuthenticated the default.
    pattern: '"DEFAULT_PERMISSION_CLASSES": $LIST/\.AllowAny\b/'
    must_match: 'REST_FRAMEWORK = {"DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.AllowAny"]}'
    must_not_match: 'REST_FRAMEWORK = {"DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"]}'

  - id: django.session-cookie-exposed
    title: Session cookie readable by scripts
    cwe: 1004
    severity: medium
    message: One injected script is then enough to steal sessions.
    fix: Remove the setting.
    pattern: SESSION_COOKIE_HTTPONLY = False
    must_match: SESSION_COOKIE_HTTPONLY = False
    must_not_match: SESSION_COOKIE_HTTPONLY = True

  - id: django.no-upload-limit
    title: Request size limit removed
    cwe: 770
    severity: low
    message: One large request can use up a worker's memory.
    fix: Set a size.
    pattern: DATA_UPLOAD_MAX_MEMORY_SIZE = None
    must_match: DATA_UPLOAD_MAX_MEMORY_SIZE = None
    must_not_match: DATA_UPLOAD_MAX_MEMORY_SIZE = 10_485_760
