version: 1
language: python

frameworks:
  - name: django-rest-framework
    extends: django
    keywords: [REST_FRAMEWORK, rest_framework.routers, routers]
    detected_by: [REST_FRAMEWORK, rest_framework, rest_framework.views, rest_framework.decorators]

    conventions:
      view_factory: as_view
      hooks: [dispatch, initial]

    calls:
      - match: $variable.REST_FRAMEWORK
        does: guard
        on: global
        operands:
          guards: 0[DEFAULT_PERMISSION_CLASSES]
        slot: permissions

      - match: $variable.REST_FRAMEWORK
        does: guard
        on: global
        operands:
          guards: 0[DEFAULT_THROTTLE_CLASSES]
        slot: throttles
        kind: rate-limit

      - match: rest_framework.routers.{SimpleRouter,DefaultRouter}
        does: group
        on: nothing
        type: rest_framework.Router

      - match: rest_framework.Router.urls.$read
        does: configure

      - match: rest_framework.Router.register
        does: resource
        operands:
          name: 0 prefix
          handler: 1 viewset
        options: [defined-only]
        places:
          collection: ""
          member: "{pk}"
        actions:
          list: GET collection/
          create: POST collection/
          retrieve: GET member/
          update: PUT member/
          partial_update: PATCH member/
          destroy: DELETE member/

    declarations:
      - match: rest_framework.decorators.api_view
        does: view
        operands:
          methods: 0 http_method_names
        methods: [GET]

      - match: rest_framework.decorators.action
        does: route
        operands:
          methods: 0 methods
          place: detail
          path: url_path
        methods: [GET]

      - match: rest_framework.decorators.action
        does: guard
        operands:
          guards: permission_classes
        slot: permissions
        kind_if_empty: public

      - match: rest_framework.decorators.permission_classes rest_framework.**.permission_classes=
        does: guard
        operands:
          guards: 0
        slot: permissions
        kind_if_empty: public

      - match: rest_framework.decorators.throttle_classes rest_framework.**.throttle_classes=
        does: guard
        operands:
          guards: 0
        slot: throttles
        kind: rate-limit

      - match: rest_framework.**.{APIView,GenericAPIView,ViewSet,GenericViewSet}.$subclass
        does: view

      - match: rest_framework.**.{ListModelMixin,ModelViewSet,ReadOnlyModelViewSet}.$subclass
        does: view
        actions: [list]

      - match: rest_framework.**.{RetrieveModelMixin,ModelViewSet,ReadOnlyModelViewSet}.$subclass
        does: view
        actions: [retrieve]

      - match: rest_framework.**.{CreateModelMixin,ModelViewSet}.$subclass
        does: view
        actions: [create]

      - match: rest_framework.**.{UpdateModelMixin,ModelViewSet}.$subclass
        does: view
        actions: [update, partial_update]

      - match: rest_framework.**.{DestroyModelMixin,ModelViewSet}.$subclass
        does: view
        actions: [destroy]

      - match: rest_framework.generics.{List,Retrieve}*APIView.$subclass
        does: view
        actions: [get]

      - match: rest_framework.generics.*CreateAPIView.$subclass
        does: view
        actions: [post]

      - match: rest_framework.authtoken.views.ObtainAuthToken.$subclass
        does: view
        actions: [post]

      - match: rest_framework.generics.*Update*APIView.$subclass
        does: view
        actions: [put, patch]

      - match: rest_framework.generics.*DestroyAPIView.$subclass
        does: view
        actions: [delete]

    guards:
      public:
        - rest_framework.permissions.AllowAny
        - $GET.{IsAuthenticatedOrReadOnly,DjangoModelPermissionsOrAnonReadOnly}
      authentication:
        - rest_framework.permissions.{IsAuthenticated,IsAuthenticatedOrReadOnly}
      authorization:
        - rest_framework.permissions.{IsAdminUser,DjangoModelPermissions*,DjangoObjectPermissions}
      none:
        # The framework exempts its views from this, and leaves the decision to their permission classes.
        - $django-rest-framework.LoginRequiredMiddleware
        - rest_framework.decorators.{authentication_classes,renderer_classes,parser_classes,schema}

    inputs:
      query: ["{request,Request}.{query_params,GET}"]
      body: ["{request,Request}.{data,POST,FILES}"]
      header: ["{request,Request}.{headers,META}"]
      cookie: ["{request,Request}.COOKIES"]
