version: 1
language: java

frameworks:
  - name: jax-rs
    detected_by: [javax.ws.rs, javax.ws.rs.Path, jakarta.ws.rs, jakarta.ws.rs.Path]
    keywords: [Path, ApplicationPath, ContainerRequestFilter]

    declarations:
      - match: "@.ApplicationPath"
        does: configure
        on: application
        operands:
          path: 0 value

      # On a class, this makes it a resource. On a method, it gives the route its path.
      - match: "@.Path"
        does: controller
        operands:
          path: 0 value

      - match: "@.{GET,POST,PUT,PATCH,DELETE,HEAD,OPTIONS}"
        does: route
        methods: [named]

      # An interface with this annotation describes another service's routes.
      - match: "@.RegisterRestClient"
        does: exclude

      # A filter may be bound to some resources only, by an annotation or by a feature.
      - match: "**.ContainerRequestFilter.$subclass"
        does: guard
        on: global
        operands:
          guards: 0
        options: [conditional]

    guards:
      public:
        - "@.PermitAll"
      authentication:
        - io.quarkus.security.Authenticated
      authorization:
        - "@.{RolesAllowed,DenyAll}"
        - io.quarkus.security.PermissionsAllowed
      none:
        - "{io.swagger,org.eclipse.microprofile.openapi,lombok}.**.*"
        - "@.{Produces,Consumes,Provider,Override,Deprecated,Transactional,Valid,Singleton,*Scoped,Stateless}"

    inputs:
      none: ["@.{Context,Suspended,Auth}"]
      path: ["@.{PathParam,MatrixParam}"]
      query: ["@.QueryParam"]
      body: ["@.FormParam", "$type.{$class,String,InputStream}"]
      header: ["@.HeaderParam"]
      cookie: ["@.CookieParam"]
      request: ["@.BeanParam"]
