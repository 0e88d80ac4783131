version: 1
defaults:
  language: ruby
rules:
  - id: rails.permits-everything
    title: All parameters permitted
    cwe: 915
    severity: high
    message: A request can set any column, such as admin.
    fix: List the fields in permit.
    pattern:
      - $PARAMS/^params\b/.permit!
      - permit_all_parameters = true
    # A plain hash is read key by key, and not given to a record.
    function_lacks: .permit!.to_h
    must_match: "@user.update(params.require(:user).permit!)"
    must_not_match:
      - "@user.update(params.require(:user).permit(:name))"
      - options = params[:options].permit!.to_h

  - id: rails.permits-role
    title: Role among the permitted parameters
    cwe: 269
    severity: medium
    precision: medium
    message: Users can promote themselves, unless only administrators reach this action.
    fix: Set the role in an action of its own.
    pattern: ".permit(..., $FIELD/^:(admin|is_admin|superuser)$/, ...)"
    must_match: params.require(:user).permit(:email, :admin)
    must_not_match: params.require(:user).permit(:email, :name)

  - id: rails.csrf-off
    title: CSRF protection skipped for a whole controller
    cwe: 352
    severity: medium
    precision: medium
    message: Another site can make a visitor's browser submit to any of its actions.
    fix: Skip it only for actions that use no cookie, with only:.
    pattern: skip_before_action|skip_before_filter $CHECK/^:verify_authenticity_token$/
    file_lacks: "only:"
    must_match:
      - |
        class OrdersController < ApplicationController
          skip_before_action :verify_authenticity_token
        end
    must_not_match:
      - |
        class HooksController < ApplicationController
          skip_before_action :verify_authenticity_token, only: :stripe
        end

  - id: rails.marshalled-cookies
    title: Cookies stored with Marshal
    cwe: 502
    severity: high
    message: Whoever learns the secret key can then run code on the server.
    fix: Use :json.
    pattern: cookies_serializer = $KIND/^:(marshal|hybrid)$/
    must_match: Rails.application.config.action_dispatch.cookies_serializer = :marshal
    must_not_match: Rails.application.config.action_dispatch.cookies_serializer = :json

  - id: rails.detailed-errors
    title: Detailed error pages in production
    cwe: 209
    severity: medium
    message: They show source and request details to any visitor.
    fix: Set it to false.
    files: ["**/environments/production.rb"]
    pattern: consider_all_requests_local = true
    rewrite:
      from: '\btrue\b'
      to: "false"
    must_match: config.consider_all_requests_local = true
    must_not_match: config.consider_all_requests_local = false

  - id: rails.ssl-not-forced
    title: Production without forced HTTPS
    cwe: 319
    severity: low
    precision: medium
    message: Session cookies can travel over plain HTTP.
    fix: Set force_ssl to true.
    files: ["**/environments/production.rb"]
    pattern: force_ssl = false
    must_match: config.force_ssl = false
    must_not_match: config.force_ssl = true

  - id: rails.catch-all-route
    title: Route to every public method
    cwe: 749
    severity: medium
    message: Each public method of each controller becomes an action, for GET too.
    fix: Declare the routes.
    pattern: match|get "/:controller.*:action/"
    must_match: 'match ":controller(/:action(/:id))", via: :all'
    must_not_match: 'get "orders/:id", to: "orders#show"'

  - id: rails.json-not-escaped
    title: HTML not escaped in JSON
    cwe: 116
    severity: medium
    message: JSON that is placed in a page can close its script element.
    fix: Remove the setting.
    pattern: escape_html_entities_in_json = false
    must_match: ActiveSupport.escape_html_entities_in_json = false
    must_not_match: ActiveSupport.escape_html_entities_in_json = true

  - id: rails.user-chosen-by-parameter
    title: Account to change is chosen by the request
    cwe: 639
    severity: medium
    precision: medium
    message: Any logged-in user can change another's account by sending its id.
    fix: Start from current_user, or authorize the record.
    pattern: User.find(params[...]).update|destroy|update_attributes
    file_lacks: authorize*|load_and_authorize_resource|*admin*|*Admin*
    must_match:
      - |
        def update
          User.find(params[:id]).update(user_params)
        end
    must_not_match:
      - |
        def update
          current_user.update(user_params)
        end

  - id: rails.literal-basic-password
    title: Basic authentication password in the source
    cwe: 259
    severity: high
    message: Whoever can read the code can log in.
    fix: Read it from credentials.
    pattern: 'http_basic_authenticate_with ... password: "..."'
    must_match: 'http_basic_authenticate_with name: "admin", password: "secret"'
    must_not_match: 'http_basic_authenticate_with name: "admin", password: Rails.application.credentials.admin'

  - id: rails.short-passwords
    title: Very short passwords accepted
    cwe: 521
    severity: low
    message: They can be guessed online.
    fix: Require at least 8 characters.
    pattern: '.password_length = $RANGE/^[1-5]\.\./'
    must_match: config.password_length = 4..128
    must_not_match: config.password_length = 12..128

  - id: rails.order-from-input
    title: Input chooses the columns of a query
    cwe: 89
    severity: medium
    precision: medium
    message: Before Rails 6.1 this text is run as SQL. Later versions check its form, but allow any column.
    fix: Choose the column from a fixed list.
    sink: sql
    calls:
      - match:
          - "*.{order,reorder,pluck}"
          - "{order,reorder,pluck}"
        when:
          0:
            - has_known_text: true
            - from: params
        unless:
          # Sequel quotes the name, and an array has a pluck that only reads keys.
          receiver:
            - from:
                matches: ^(Sequel|DB|JSON|params)\b
            - is: list
        shallow: true
    must_match: Item.order(params[:sort])
    must_not_match: "Item.order(name: params[:direction])"
