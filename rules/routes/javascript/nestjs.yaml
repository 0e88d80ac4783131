version: 1
language: javascript

frameworks:
  - name: nestjs
    detected_by: ["@nestjs/common", "@nestjs/core"]
    keywords: [Controller, "@nestjs/core", MiddlewareConsumer]

    calls:
      - match: "*.setGlobalPrefix"
        does: configure
        on: application
        operands:
          path: 0

      - match: "*.useGlobalGuards NestFactory.create.use"
        does: guard
        on: global
        operands:
          guards: all

      - match: "{MiddlewareConsumer,$consumer}.apply"
        does: group
        on: global
        operands:
          guards: all
        type: nestjs.Middleware

      - match: nestjs.Middleware.exclude
        does: configure
        operands:
          excluded_path: all

      - match: nestjs.Middleware.forRoutes
        does: configure
        operands:
          path: all
        options: [prefix]
        type: MiddlewareConsumer

    declarations:
      - match: "@nestjs.common.Controller"
        does: controller
        operands:
          path: 0 path

      - match: "@nestjs.common.{Get,Post,Put,Patch,Delete,Head,Options,All}"
        does: route
        operands:
          path: 0
        methods: [named]

      - match: "@nestjs.common.Sse"
        does: route
        operands:
          path: 0
        methods: [GET]

      - match: "@nestjs.common.UseGuards"
        does: guard
        operands:
          guards: all

      - match: "@nestjs.common.Module"
        does: guard
        on: global
        operands:
          guards: providers
        marked_by: APP_GUARD

    guards:
      authentication:
        - "@nestjs.passport.AuthGuard"
      rate-limit:
        - "@nestjs.throttler.{ThrottlerGuard,Throttle}"
      public:
        # Nest has no such decorator of its own. These are the names that its manual gives to the application's.
        - "@.{Public,SkipAuth,AllowAnon}"
      none:
        - "@nestjs.swagger.*"
        - "@nestjs.common.{HttpCode,Header,Redirect,Render,UsePipes,UseFilters,UseInterceptors,SerializeOptions}"
        - "@nestjs.common.{Injectable,Version}"

    inputs:
      path: ["@.Param"]
      query: ["@.Query"]
      body: ["@.{Body,UploadedFile,UploadedFiles}"]
      header: ["@.Headers"]
