version: 1
language: javascript

frameworks:
  - name: nextjs
    detected_by: [next, next/server, next/navigation, next/headers, next/link, next/router, next/cache]

    conventions:
      index_files: [route, page, index]

    exports:
      - match: "{GET,POST,PUT,PATCH,DELETE,HEAD,OPTIONS}"
        files: "**/app/**/route.{js,jsx,ts,tsx}"
        folder: app
        does: route
        on: application
        operands:
          path: $path
          handler: $export
        methods: [named]

      - match: default
        files: "**/app/**/page.{js,jsx,ts,tsx}"
        folder: app
        does: route
        on: application
        operands:
          path: $path
          handler: $export
        methods: [GET]

      - match: default
        files: "**/pages/api/**/*.{js,jsx,ts,tsx}"
        folder: pages
        does: route
        on: application
        operands:
          path: $path
          handler: $export

      - match: getServerSideProps
        files: "**/pages/**/*.{js,jsx,ts,tsx}"
        folder: pages
        does: route
        on: application
        operands:
          path: $path
          handler: $export
        methods: [GET]

      # A server action is posted to whichever page uses it, so its path is unknown.
      - match: $use-server
        files: "**/*.{js,jsx,ts,tsx}"
        does: route
        on: application
        operands:
          path: $path
          handler: $export
        methods: [POST]

      # Next.js 16 renamed middleware to proxy.
      - match: middleware proxy default
        files: ["{,src/,*/,*/src/,*/*/,*/*/src/}{middleware,proxy}.{js,ts}"]
        does: guard
        on: global
        operands:
          guards: $export
          path: config[matcher]

    guards:
      authentication:
        - next-auth.middleware next-auth.middleware.{default,withAuth}
        - "@auth0.nextjs-auth0.**.{withApiAuthRequired,withPageAuthRequired,withMiddlewareAuthRequired}"

    inputs:
      query: ["{req,request,NextApiRequest}.query", "*.nextUrl.searchParams"]
      body: ["{req,request,Request,NextRequest,NextApiRequest}.{body,json,formData,text}"]
      header: ["{req,request,Request,NextRequest,NextApiRequest}.headers"]
      cookie: ["{req,request,NextRequest,NextApiRequest}.cookies"]
