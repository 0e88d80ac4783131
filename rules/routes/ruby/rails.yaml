version: 1
language: ruby

frameworks:
  - name: rails
    detected_by: [Rails, routes]
    files: ["**/config/routes.rb", "**/config/application.rb"]

    conventions:
      action_separator: "#"
      controller_suffix: Controller

    calls:
      - match: "*.routes.{draw,append,prepend}"
        does: application
        operands:
          body: <block>

      - match: get post put patch delete options match
        does: route
        on: current
        operands:
          path: 0 $first-key
          handler: to $first-value
          methods: via
          controller: controller
          action: action
          place: "on"
        methods: [named]
        options: [infers-handler]

      - match: root
        does: route
        on: current
        path: /
        operands:
          handler: 0 to
          controller: controller
          action: action
        methods: [GET]
        options: [infers-handler]

      - match: mount
        does: route
        on: current
        operands:
          path: at $first-value
          handler: 0

      - match: resources
        does: resource
        on: current
        operands: &resource
          name: all
          path: path
          module: module
          controller: controller
          only: only
          except: except
          shallow: shallow
          body: concerns <block>
        places:
          collection: ""
          new: new
          member: ":id"
          nested: ":$singular_id"
        actions:
          index: GET collection
          create: POST collection
          new: GET new
          edit: GET member/edit
          show: GET member
          update: PUT PATCH member
          destroy: DELETE member

      - match: resource
        does: resource
        on: current
        operands: *resource
        options: [singular]
        places:
          member: ""
          new: new
        actions:
          create: POST member
          new: GET new
          edit: GET member/edit
          show: GET member
          update: PUT PATCH member
          destroy: DELETE member

      - match: member
        does: group
        on: current
        place: member
        operands:
          body: <block>

      - match: collection
        does: group
        on: current
        place: collection
        operands:
          body: <block>

      - match: new
        does: group
        on: current
        place: new
        operands:
          body: <block>

      - match: concern
        does: alias
        operands:
          name: 0
          guards: <block>

      - match: concerns
        does: configure
        on: current
        operands:
          body: all

      - match: shallow
        does: group
        on: current
        operands:
          body: <block>
        options: [shallow]

      - match: namespace
        does: group
        on: current
        operands:
          path: path 0
          module: module 0
          body: <block>

      - match: scope
        does: group
        on: current
        operands:
          path: 0 path
          module: module
          controller: controller
          shallow: shallow
          body: <block>

      - match: controller
        does: group
        on: current
        operands:
          controller: 0
          body: <block>

      - match: draw
        does: configure
        on: current
        operands:
          body: 0

      # Devise.
      - match: devise_for
        does: route
        on: current
        operands:
          path: path 0
          handler: $callee

      - match: authenticate authenticated
        does: group
        on: current
        operands:
          body: <block>
        name: authenticate_user!

      - match: before_action prepend_before_action append_before_action around_action before_filter
        does: guard
        on: current
        operands: &filter
          guards: all <block>
          only: only
          except: except
          condition: if unless

      - match: skip_before_action skip_before_filter
        does: skip
        on: current
        operands: *filter

      - match: protect_from_forgery
        does: guard
        on: current
        operands: &limits
          only: only
          except: except
          condition: if unless
        name: verify_authenticity_token
        slot: forgery

      - match: skip_forgery_protection
        does: skip
        on: current
        operands: *limits
        name: verify_authenticity_token

      # The authentication generator of Rails 8 writes this method into the application.
      - match: allow_unauthenticated_access
        does: skip
        on: current
        operands: *limits
        name: require_authentication

      # The defaults of Rails 5.2 and later turn the check on.
      - match: config.load_defaults
        does: guard
        on: global
        name: verify_authenticity_token
        slot: forgery
        options: [conditional]

      - match: http_basic_authenticate_with
        does: guard
        on: current
        operands: *limits
        kind: authentication

      - match: rate_limit
        does: guard
        on: current
        operands: *limits
        kind: rate-limit

      # CanCanCan.
      - match: load_and_authorize_resource authorize_resource
        does: guard
        on: current
        operands: *limits
        kind: authorization

    declarations:
      - match: ActionController.API.$subclass
        does: skip
        name: verify_authenticity_token

    guards:
      authentication:
        # Devise defines one of these for each kind of user. The second is from the generator of Rails 8.
        - "@.authenticate_*!"
        - "@.require_authentication"
        - "@.doorkeeper_authorize!"
      csrf:
        - "@.verify_authenticity_token"
      public:
        # An application names its own filters, so what skipping one means is a guess from its name.
        - $skipped.*{authenticat,login,logged_in,signed_in,sign_in,require_user}*

    inputs:
      request: [params]
      header: [request.headers]
      cookie: [cookies]
